text_sources = files(
  'bm-date-names.c',
  'bm-language.c',
  'bm-language-vote.c',
  'bm-letter.c',
  'bm-marks.c',
  'bm-query.c',
  'bm-stem.c',
  'bm-words.c',
)
text_sources += gnome.compile_resources('bm-text-resources',
  meson.project_source_root() / 'data/words/words.gresource.xml',
  source_dir: meson.project_source_root() / 'data/words',
  c_name: 'bm_text',
)

text_deps = [libs['stemmer'], base_dep, libs['icu-uc'], libs['icu-i18n']]
text_dep = declare_dependency(
  link_with: static_library('bm-text', text_sources, dependencies: text_deps),
  dependencies: text_deps,
)
