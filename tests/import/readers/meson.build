readers_tests = files(
  'test-archives.c',
  'test-csv.c',
  'test-feeds.c',
  'test-json.c',
  'test-mutations.c',
  'test-sample.c',
  'test-workbooks.c',
)
readers_tests += files(
  '../documents/articles.c',
  '../documents/test-exports.c',
  '../documents/test-files.c',
  '../documents/test-wires.c',
)
