test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

subdir('support')

# A folder adds {'name': [dependencies]} to its table for each test-name.c.
foreach area : [
  'base', 'text', 'mine', 'geo', 'corpus', 'import', 'analysis', 'paper', 'stories', 'follow',
  'draw', 'export', 'cli', 'app', 'desktop', 'po',
]
  area_tests = {}
  subdir(area)
  foreach name, deps : area_tests
    program = executable('test-@0@-@1@'.format(area, name), area / 'test-@0@.c'.format(name),
      dependencies: [support_dep, deps],
    )
    test(name, program,
      suite: area,
      env: test_env,
      protocol: 'tap',
      depends: burstmap_cli,
      timeout: 300,
    )
  endforeach
endforeach
