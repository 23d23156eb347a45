draw_sources = files(
  'bm-annotations.c',
  'bm-arrange.c',
  'bm-axis.c',
  'bm-basemap.c',
  'bm-bidi.c',
  'bm-camera.c',
  'bm-chart.c',
  'bm-dots.c',
  'bm-episodes.c',
  'bm-figure-draw.c',
  'bm-figure.c',
  'bm-label-plan.c',
  'bm-labels.c',
  'bm-legend.c',
  'bm-map.c',
  'bm-marks.c',
  'bm-miniatures.c',
  'bm-narration.c',
  'bm-painter.c',
  'bm-renderer.c',
  'bm-scene.c',
  'bm-style.c',
  'bm-text.c',
)

draw_deps = [stories_dep, libs['cairo'], libs['pangocairo']]
draw_dep = declare_dependency(
  link_with: static_library('bm-draw', draw_sources, dependencies: draw_deps),
  dependencies: draw_deps,
)
