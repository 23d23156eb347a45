area_tests = {
  'rectangles': [mine_dep],
  'segments': [mine_dep],
  'stcomb': [mine_dep],
  'stlocal': [mine_dep],
  'threshold': [mine_dep],
}
