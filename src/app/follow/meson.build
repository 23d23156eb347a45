app_sources += files(
  'bm-follow-dialog.c',
  'bm-follow-actions.c',
  'bm-follow-controller.c',
  'bm-source-row.c',
)

follow_ui = meson.project_source_root() / 'ui' / 'follow'
app_sources += gnome.compile_resources('bm-follow-resources',
  follow_ui / 'follow.gresource.xml',
  source_dir: follow_ui,
  c_name: 'bm_follow',
)
