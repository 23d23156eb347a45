geo_sources = files(
  'bm-areas.c',
  'bm-beat.c',
  'bm-borders.c',
  'bm-data.c',
  'bm-entries.c',
  'bm-gazetteer.c',
  'bm-geoparser.c',
  'bm-grouping.c',
  'bm-inflection.c',
  'bm-layout.c',
  'bm-locate-name.c',
  'bm-locate-source.c',
  'bm-mds.c',
  'bm-mentions.c',
  'bm-name-context.c',
  'bm-names.c',
  'bm-naming.c',
  'bm-outlines.c',
  'bm-places.c',
  'bm-resolver.c',
  'bm-site.c',
  'bm-spots.c',
  'bm-suggest.c',
  'bm-tokens.c',
  'bm-toponyms.c',
  'bm-warp.c',
)

geo_sources += custom_target('gazetteer',
  input: gazetteer_sources,
  output: ['gazetteer.bin', 'bm-index-data.c'],
  command: [
    executable('compile-gazetteer', 'compile-gazetteer.c', 'bm-tokens.c', dependencies: text_dep),
    '@INPUT@',
    '@OUTPUT@',
  ],
)[1]

geo_deps = [text_dep, mine_dep]
geo_dep = declare_dependency(
  link_with: static_library('bm-geo', geo_sources, geo_resources, dependencies: geo_deps),
  dependencies: geo_deps,
)
