area_tests = {
  'query': [text_dep],
  'stem': [text_dep],
  'words': [text_dep],
}
