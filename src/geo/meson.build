geo_sources = files(
)

geo_deps = [text_dep, mine_dep]
geo_dep = declare_dependency(
  link_with: static_library('bm-geo', geo_sources, dependencies: geo_deps),
  dependencies: geo_deps,
)
