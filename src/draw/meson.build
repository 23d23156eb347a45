draw_sources = files(
)

draw_deps = [stories_dep, libs['cairo'], libs['pangocairo']]
draw_dep = declare_dependency(
  link_with: static_library('bm-draw', draw_sources, dependencies: draw_deps),
  dependencies: draw_deps,
)
