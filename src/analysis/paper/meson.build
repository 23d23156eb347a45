analysis_sources += files(
  'bm-base.c',
  'bm-baselines.c',
  'bm-paper.c',
)
