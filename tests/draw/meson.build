draw_test_dep = declare_dependency(
  link_with: static_library('bm-draw-test', 'bm-test-scene.c', dependencies: [draw_dep, support_dep]),
  dependencies: draw_dep,
)

area_tests = {
  'chart': [draw_test_dep],
  'figure': [draw_test_dep],
  'geography': [draw_test_dep],
  'map': [draw_test_dep],
  'painter': [draw_test_dep],
  'views': [draw_test_dep],
}
