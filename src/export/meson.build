export_sources = files(
)

export_deps = [draw_dep]
export_dep = declare_dependency(
  link_with: static_library('bm-export', export_sources, dependencies: export_deps),
  dependencies: export_deps,
)
