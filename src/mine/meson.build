mine_sources = files(
  'bm-cells.c',
  'bm-pattern.c',
)

mine_deps = [base_dep]
mine_dep = declare_dependency(
  link_with: static_library('bm-mine', mine_sources, dependencies: mine_deps),
  dependencies: mine_deps,
)
