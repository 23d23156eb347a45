area_tests = {
  'query': [text_dep],
  'words': [text_dep],
}
