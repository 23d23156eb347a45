app_sources += files(
  'bm-present.c',
  'bm-presentation.c',
  'bm-slide-row.c',
  'bm-slide-store.c',
  'bm-slides-dialog.c',
  'bm-stage.c',
)

present_ui = meson.project_source_root() / 'ui' / 'present'
app_sources += gnome.compile_resources('bm-present-resources',
  present_ui / 'present.gresource.xml',
  source_dir: present_ui,
  c_name: 'bm_present',
)
