area_tests = {
  'format': [],
  'job': [],
  'time': [],
}
