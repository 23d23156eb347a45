analysis_sources = files(
  'bm-coverage.c',
  'bm-cube.c',
  'bm-settings.c',
)
subdir('paper')

analysis_deps = [corpus_dep]
analysis_dep = declare_dependency(
  link_with: static_library('bm-analysis', analysis_sources, dependencies: analysis_deps),
  dependencies: analysis_deps,
)
