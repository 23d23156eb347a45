geo_sources = files(
  'bm-data.c',
  'bm-layout.c',
  'bm-mds.c',
  'bm-naming.c',
  'bm-outlines.c',
  'bm-places.c',
  'bm-spots.c',
  'bm-warp.c',
)

geo_deps = [text_dep, mine_dep]
geo_dep = declare_dependency(
  link_with: static_library('bm-geo', geo_sources, geo_resources, dependencies: geo_deps),
  dependencies: geo_deps,
)
