view_sources = files(
  'bm-slide-json.c',
  'bm-slide.c',
)

view_deps = [draw_dep, libs['json-glib-1.0']]
view_dep = declare_dependency(
  link_with: static_library('bm-view', view_sources, dependencies: view_deps),
  dependencies: view_deps,
)
