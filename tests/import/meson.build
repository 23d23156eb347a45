import_fixture_dep = declare_dependency(
  link_with: static_library('import-fixture', 'import-fixture.c', 'fuzz-target.c',
    dependencies: [support_dep, import_dep],
  ),
  dependencies: import_dep,
)

subdir('readers')

area_tests = {
  'command': [import_fixture_dep],
  'dump': [import_fixture_dep],
  'inputs': [import_fixture_dep],
  'readers': [import_fixture_dep, declare_dependency(sources: readers_tests)],
  'rows': [import_fixture_dep, declare_dependency(sources: files(
    'rows/test-columns.c',
    'rows/test-dates.c',
    'rows/test-mojibake.c',
    'rows/test-places.c',
    'rows/test-services.c',
    'rows/test-values.c',
  ))],
}

# build-aux/fuzz.sh makes a build in which this exists.
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  executable('fuzz-readers', 'fuzz-target.c', dependencies: import_dep, link_args: '-fsanitize=fuzzer')
endif
