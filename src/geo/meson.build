geo_sources = files(
  'bm-areas.c',
  'bm-borders.c',
  'bm-data.c',
  'bm-entries.c',
  'bm-gazetteer.c',
  'bm-grouping.c',
  'bm-layout.c',
  'bm-locate-name.c',
  'bm-locate-source.c',
  'bm-locate-text.c',
  'bm-mds.c',
  'bm-mentions.c',
  'bm-names.c',
  'bm-naming.c',
  'bm-outlines.c',
  'bm-places.c',
  'bm-site.c',
  'bm-spots.c',
  'bm-suggest.c',
  'bm-warp.c',
)

geo_deps = [text_dep, mine_dep]
geo_dep = declare_dependency(
  link_with: static_library('bm-geo', geo_sources, geo_resources, dependencies: geo_deps),
  dependencies: geo_deps,
)
