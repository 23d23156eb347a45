analysis_sources += files(
  'bm-base.c',
  'bm-baselines.c',
  'bm-evaluate.c',
  'bm-generator.c',
  'bm-paper.c',
  'bm-patterns.c',
)
