support_deps = [base_dep, libs['json-glib-1.0']]
support_dep = declare_dependency(
  link_with: static_library('bm-test-support', 'bm-test.c', dependencies: support_deps),
  include_directories: include_directories('..'),
  dependencies: support_deps,
)
