view_sources = files(
  'bm-anchors.c',
  'bm-house-style.c',
  'bm-slides.c',
  'bm-version-1.c',
  'bm-view-members.c',
  'bm-view-state-json.c',
  'bm-view-state.c',
)

view_deps = [draw_dep, stories_dep, libs['json-glib-1.0']]
view_dep = declare_dependency(
  link_with: static_library('bm-view', view_sources, dependencies: view_deps),
  dependencies: view_deps,
)
