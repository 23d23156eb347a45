corpus_sources = files(
)

corpus_deps = [geo_dep, libs['sqlite3'], libs['json-glib-1.0']]
corpus_dep = declare_dependency(
  link_with: static_library('bm-corpus', corpus_sources, dependencies: corpus_deps),
  dependencies: corpus_deps,
)
