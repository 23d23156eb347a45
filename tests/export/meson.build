export_test_deps = [export_dep, declare_dependency(sources: files('fixture.c'))]

area_tests = {
  'film': export_test_deps,
  'geometry': [export_dep],
  'page': export_test_deps,
  'pictures': export_test_deps,
  'safety': export_test_deps,
  'slides': export_test_deps,
  'tables': export_test_deps,
}
