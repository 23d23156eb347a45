stories_sources = files(
)

stories_deps = [analysis_dep]
stories_dep = declare_dependency(
  link_with: static_library('bm-stories', stories_sources, dependencies: stories_deps),
  dependencies: stories_deps,
)
