app_sources += files(
  'bm-export-actions.c',
  'bm-export-dialog.c',
  'bm-export-form.c',
  'bm-export-request.c',
  'bm-figure-editor.c',
)
app_sources += gnome.compile_resources('bm-export-resources',
  meson.project_source_root() / 'ui/export/export.gresource.xml',
  source_dir: meson.project_source_root() / 'ui/export',
  c_name: 'bm_export',
)
