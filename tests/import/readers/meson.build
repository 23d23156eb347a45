readers_tests = files(
  'test-archives.c',
  'test-csv.c',
  'test-feeds.c',
  'test-json.c',
  'test-mutations.c',
  'test-workbooks.c',
)
