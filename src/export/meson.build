export_sources = files(
  'bm-citation.c',
  'bm-escape.c',
  'bm-export-file.c',
  'bm-export-options.c',
  'bm-export.c',
  'bm-film.c',
  'bm-geometry.c',
  'bm-gif.c',
  'bm-page-data.c',
  'bm-page-marks.c',
  'bm-page.c',
  'bm-picture.c',
  'bm-quantizer.c',
  'bm-rows.c',
  'bm-shape-text.c',
  'bm-svg.c',
  'bm-tables.c',
  'bm-video.c',
)
export_sources += gnome.compile_resources('bm-page-resources', 'page/page.gresource.xml',
  source_dir: 'page',
  c_name: 'bm_page',
)

export_deps = [
  view_dep,
  libs['cgif'],
  libs['gstreamer-1.0'],
  libs['gstreamer-app-1.0'],
  libs['gstreamer-video-1.0'],
  libs['json-glib-1.0'],
  libs['zlib'],
]
export_dep = declare_dependency(
  link_with: static_library('bm-export', export_sources, dependencies: export_deps),
  dependencies: export_deps,
)
