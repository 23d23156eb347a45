corpus_sources = files(
  'bm-cache.c',
  'bm-change.c',
  'bm-column-scan.c',
  'bm-columns.c',
  'bm-corpus.c',
  'bm-database.c',
  'bm-document.c',
  'bm-document-table.c',
  'bm-filter.c',
  'bm-fingerprint.c',
  'bm-hash.c',
  'bm-history.c',
  'bm-index.c',
  'bm-duplicate-index.c',
  'bm-note-json.c',
  'bm-notes.c',
  'bm-path.c',
  'bm-schema.c',
  'bm-store.c',
  'bm-verify.c',
  'bm-subset.c',
  'bm-vocabulary.c',
  'bm-writer.c',
)

corpus_deps = [geo_dep, libs['sqlite3'], libs['json-glib-1.0']]
corpus_dep = declare_dependency(
  link_with: static_library('bm-corpus', corpus_sources, dependencies: corpus_deps),
  dependencies: corpus_deps,
)
