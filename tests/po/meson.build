area_tests = {
  'translations': [import_dep],
}
