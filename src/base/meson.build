base_sources = files(
  'bm-error.c',
  'bm-format.c',
  'bm-job.c',
  'bm-json-scan.c',
  'bm-json-text.c',
  'bm-parallel.c',
  'bm-spill.c',
  'bm-time.c',
  'bm-url.c',
)

base_deps = [libs['gio-2.0'], libs['icu-uc'], libs['icu-i18n'], libs['m']]
base_dep = declare_dependency(
  link_with: static_library('bm-base', base_sources,
    dependencies: base_deps,
    include_directories: src_includes,
  ),
  include_directories: src_includes,
  dependencies: base_deps,
)
