stories_sources = files(
  'bm-focus.c',
  'bm-cluster.c',
  'bm-headline.c',
  'bm-label.c',
  'bm-lexicon.c',
  'bm-story-cache.c',
  'bm-text-sample.c',
  'bm-related.c',
  'bm-sameness.c',
  'bm-term-scanner.c',
  'bm-spelling.c',
  'bm-stories.c',
  'bm-naming.c',
  'bm-weights.c',
  'bm-vocabulary-scan.c',
  'bm-sound.c',
  'bm-yearly.c',
  'bm-phrases.c',
  'bm-terms.c',
  'bm-measure.c',
  'bm-term-burst-index.c',
  'bm-tally.c',
  'bm-summarise.c',
  'bm-noise-filter.c',
)

stories_deps = [analysis_dep, libs['icu-i18n']]
stories_dep = declare_dependency(
  link_with: static_library('bm-stories', stories_sources, dependencies: stories_deps),
  dependencies: stories_deps,
)
