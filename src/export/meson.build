export_sources = files(
  'bm-slide-json.c',
  'bm-slide.c',
)

export_deps = [
  draw_dep,
  libs['cgif'],
  libs['gstreamer-1.0'],
  libs['gstreamer-app-1.0'],
  libs['gstreamer-video-1.0'],
  libs['json-glib-1.0'],
]
export_dep = declare_dependency(
  link_with: static_library('bm-export', export_sources, dependencies: export_deps),
  dependencies: export_deps,
)
