text_sources = files(
  'bm-letter.c',
  'bm-marks.c',
  'bm-query.c',
  'bm-words.c',
)

text_deps = [base_dep, libs['icu-uc'], libs['icu-i18n']]
text_dep = declare_dependency(
  link_with: static_library('bm-text', text_sources, dependencies: text_deps),
  dependencies: text_deps,
)
