area_tests = {
  'commands': [],
  'generator': [analysis_dep],
  'weights': [analysis_dep],
}
