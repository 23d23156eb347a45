follow_sources = files(
)

follow_deps = [import_dep, analysis_dep, libs['libsoup-3.0']]
follow_dep = declare_dependency(
  link_with: static_library('bm-follow', follow_sources, dependencies: follow_deps),
  dependencies: follow_deps,
)
