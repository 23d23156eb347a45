analysis_sources = files(
  'bm-burstiness.c',
  'bm-describe-method.c',
  'bm-describe.c',
  'bm-hits.c',
  'bm-search.c',
  'bm-bursts.c',
  'bm-caveats.c',
  'bm-series.c',
  'bm-coverage.c',
  'bm-cube.c',
  'bm-settings.c',
)
subdir('calibrated')
subdir('paper')

analysis_deps = [corpus_dep]
analysis_dep = declare_dependency(
  link_with: static_library('bm-analysis', analysis_sources,
    dependencies: analysis_deps,
    # Weights are computed a row of places at a time.
    c_args: cc.get_supported_arguments('-ftree-vectorize', '-fvect-cost-model=dynamic'),
  ),
  dependencies: analysis_deps,
)
