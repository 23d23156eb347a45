analysis_sources = files(
  'bm-burstiness.c',
  'bm-date-order.c',
  'bm-describe-method.c',
  'bm-describe.c',
  'bm-explain.c',
  'bm-hits.c',
  'bm-lengths.c',
  'bm-search.c',
  'bm-bursts.c',
  'bm-story-events.c',
  'bm-p-values.c',
  'bm-event-keys.c',
  'bm-events.c',
  'bm-event.c',
  'bm-caveats.c',
  'bm-series.c',
  'bm-coverage.c',
  'bm-cube.c',
  'bm-outlets.c',
  'bm-form-letters.c',
  'bm-regions.c',
  'bm-settings.c',
  'bm-unit.c',
)
subdir('calibrated')
subdir('paper')

analysis_deps = [corpus_dep]
analysis_dep = declare_dependency(
  link_with: static_library('bm-analysis', analysis_sources,
    dependencies: analysis_deps,
    # Weights are computed a row of places at a time, which only -O3 vectorises.
    override_options: get_option('optimization') == '2' ? ['optimization=3'] : [],
  ),
  dependencies: analysis_deps,
)
