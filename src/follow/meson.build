follow_sources = files(
  'bm-announced.c',
  'bm-check-file.c',
  'bm-check-folder.c',
  'bm-check.c',
  'bm-entries.c',
  'bm-feed-list.c',
  'bm-fetch.c',
  'bm-source-poller.c',
  'bm-news-source.c',
  'bm-note.c',
  'bm-online-comb.c',
  'bm-source-list.c',
  'bm-round.c',
  'bm-row-ends.c',
  'bm-tracker.c',
  'bm-watch.c',
)

follow_deps = [import_dep, stories_dep, libs['libsoup-3.0']]
follow_dep = declare_dependency(
  link_with: static_library('bm-follow', follow_sources, dependencies: follow_deps),
  dependencies: follow_deps,
)
