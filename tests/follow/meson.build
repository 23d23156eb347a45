follow_fixture_dep = declare_dependency(
  link_with: static_library('bm-follow-fixture', 'follow-fixture.c',
    dependencies: [support_dep, follow_dep],
  ),
  include_directories: include_directories('.'),
  dependencies: follow_dep,
)

area_tests = {
  'feeds': follow_fixture_dep,
  'files': follow_fixture_dep,
  'watching': follow_fixture_dep,
}
