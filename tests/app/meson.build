window_test_dep = declare_dependency(
  link_with: static_library('bm-window-test', 'support/bm-window-test.c',
    c_args: [
      '-DBM_SCHEMA_DIR="@0@"'.format(meson.project_build_root() / 'data' / 'app'),
      '-DBM_DATA_HOME="@0@"'.format(meson.current_build_dir() / 'data-home'),
    ],
    dependencies: [support_dep, app_deps],
  ),
  include_directories: include_directories('support'),
  dependencies: app_dep,
)

area_tests = {
  'desk': window_test_dep,
  'files': window_test_dep,
  'models': app_dep,
  'monkey': window_test_dep,
  'window': window_test_dep,
}

# Each lists the names of its test-NAME.c files in window_tests.
foreach part : ['import', 'export', 'present', 'follow', 'help']
  window_tests = []
  subdir(part)
  foreach name : window_tests
    program = executable('test-app-@0@-@1@'.format(part, name), part / 'test-@0@.c'.format(name),
      dependencies: [support_dep, window_test_dep, part == 'follow' ? follow_fixture_dep : []],
    )
    test('@0@-@1@'.format(part, name), program,
      suite: 'app',
      env: test_env,
      protocol: 'tap',
      depends: burstmap_cli,
      timeout: 300,
    )
  endforeach
endforeach

subdir('races')
