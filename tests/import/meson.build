import_fixture_dep = declare_dependency(
  link_with: static_library('import-fixture', 'import-fixture.c', 'fuzz-target.c',
    dependencies: [support_dep, import_dep],
  ),
  dependencies: import_dep,
)

area_tests = {
  'archives': [import_fixture_dep],
  'columns': [import_fixture_dep],
  'command': [import_fixture_dep],
  'csv': [import_fixture_dep],
  'dates': [import_fixture_dep],
  'feeds': [import_fixture_dep],
  'inputs': [import_fixture_dep],
  'json': [import_fixture_dep],
  'mutations': [import_fixture_dep],
  'places': [import_fixture_dep],
  'services': [import_fixture_dep],
  'values': [import_fixture_dep],
  'workbooks': [import_fixture_dep],
}

# build-aux/fuzz.sh makes a build in which this exists.
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  executable('fuzz-readers', 'fuzz-target.c', dependencies: import_dep, link_args: '-fsanitize=fuzzer')
endif
