analysis_sources += files(
  'bm-chance.c',
  'bm-deal.c',
  'bm-draft.c',
  'bm-heart.c',
  'bm-lookback.c',
  'bm-members.c',
  'bm-model.c',
  'bm-quiet.c',
  'bm-rates.c',
  'bm-scan.c',
  'bm-settle.c',
  'bm-totals.c',
)
