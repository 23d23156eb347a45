area_tests = {
  'files': [],
}
