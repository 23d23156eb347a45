area_tests = {
  'commands': [],
  'generator': [analysis_dep],
  'golden': [],
  'weights': [analysis_dep],
}
