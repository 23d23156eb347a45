area_tests = {
  'commands': [import_dep],
}
