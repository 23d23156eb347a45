cli_sources = files(
  'bm-cli-discover.c',
  'bm-cli-dump.c',
  'bm-cli-evaluate.c',
  'bm-cli-explain.c',
  'bm-cli-export.c',
  'bm-cli-follow.c',
  'bm-cli-generate.c',
  'bm-cli-import.c',
  'bm-cli-info.c',
  'bm-cli-list.c',
  'bm-cli-mine.c',
  'bm-cli-search.c',
  'bm-cli-undo.c',
  'bm-cli-events.c',
  'bm-cli-open.c',
  'bm-cli-parse.c',
  'bm-follow-loop.c',
  'bm-output-bursts.c',
  'bm-output-sources.c',
  'bm-output.c',
  'bm-table.c',
)

cli_deps = [export_dep, follow_dep]
cli_dep = declare_dependency(
  link_with: static_library('bm-cli', cli_sources, dependencies: cli_deps),
  dependencies: cli_deps,
)
