app_sources += files(
  'bm-help-window.c',
  'bm-manual.c',
  'bm-markdown.c',
)
app_deps += libs['md4c']

help_ui = meson.project_source_root() / 'ui' / 'help'
app_sources += gnome.compile_resources('bm-help-resources',
  help_ui / 'help.gresource.xml',
  source_dir: [help_ui, meson.project_source_root() / 'docs'],
  c_name: 'bm_help',
)
