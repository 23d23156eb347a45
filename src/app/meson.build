app_sources = files(
  'bm-canvas.c',
  'bm-file-chooser.c',
  'model/bm-activity.c',
  'model/bm-analysis.c',
  'model/bm-discovery.c',
  'model/bm-playback.c',
  'model/bm-reading.c',
  'model/bm-session-selection.c',
  'model/bm-session.c',
  'model/bm-viewpoint.c',
)
app_deps = [export_dep, follow_dep, libs['gtk4'], libs['libadwaita-1']]

# Each adds to app_sources, its resources too.
subdir('import')
subdir('export')
subdir('present')
subdir('follow')

# Linked whole, or the resources, which nothing refers to, would be left out.
app_dep = declare_dependency(
  link_whole: static_library('bm-app', app_sources, dependencies: app_deps),
  dependencies: app_deps,
)
