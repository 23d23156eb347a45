import_sources += files(
  'bm-sample-towns.c',
  'bm-sample-topics.c',
  'bm-sample.c',
)
