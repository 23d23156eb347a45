app_sources = files(
  'bm-about.c',
  'bm-application.c',
  'bm-canvas.c',
  'bm-closed-popups.c',
  'bm-corpus-file.c',
  'bm-dialogs.c',
  'bm-drop-target.c',
  'bm-file-chooser.c',
  'bm-focus-keeper.c',
  'bm-host.c',
  'bm-opener.c',
  'bm-preferences.c',
  'bm-view-actions.c',
  'bm-window.c',
  'edit/bm-edit-dialog.c',
  'edit/bm-edit-feature.c',
  'edit/bm-edits-dialog.c',
  'model/bm-activity.c',
  'model/bm-analysis.c',
  'model/bm-discovery.c',
  'model/bm-editor.c',
  'model/bm-explanation-text.c',
  'model/bm-facet.c',
  'model/bm-hit-list.c',
  'model/bm-playback.c',
  'model/bm-result-item.c',
  'model/bm-session-focus.c',
  'model/bm-session-request.c',
  'model/bm-session-selection.c',
  'model/bm-session.c',
  'model/bm-viewpoint.c',
  'model/bm-visits.c',
  'model/bm-wording.c',
  'panes/bm-article-list.c',
  'panes/bm-article-view.c',
  'panes/bm-document-pane.c',
  'panes/bm-event-card.c',
  'panes/bm-event-pane.c',
  'panes/bm-explain-pane.c',
  'panes/bm-filter-bar.c',
  'panes/bm-filter-menu.c',
  'panes/bm-map-view.c',
  'panes/bm-notice.c',
  'panes/bm-overview.c',
  'panes/bm-pane.c',
  'panes/bm-progress-view.c',
  'panes/bm-query-bar.c',
  'panes/bm-query-hints.c',
  'panes/bm-result-list.c',
  'panes/bm-result-row.c',
  'panes/bm-sparkline.c',
  'panes/bm-start-page.c',
  'panes/bm-time-bar.c',
  'panes/bm-time-chart.c',
  'panes/bm-workspace.c',
)
app_sources += [ui_resources, icon_resources, compiled_schemas]
app_deps = [export_dep, follow_dep, libs['gtk4'], libs['libadwaita-1'], libs['json-glib-1.0']]

# Each adds to app_sources, its resources too.
subdir('import')
subdir('export')
subdir('present')
subdir('follow')
subdir('help')

# Linked whole, or the resources, which nothing refers to, would be left out.
app_dep = declare_dependency(
  link_whole: static_library('bm-app', app_sources, dependencies: app_deps),
  dependencies: app_deps,
)
