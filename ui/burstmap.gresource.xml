<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap">
    <file>article-list.ui</file>
    <file>article-view.ui</file>
    <file>document-pane.ui</file>
    <file>edit-dialog.ui</file>
    <file>edits-dialog.ui</file>
    <file>event-card.ui</file>
    <file>event-pane.ui</file>
    <file>explain-pane.ui</file>
    <file>filter-bar.ui</file>
    <file>filter-menu.ui</file>
    <file>gtk/help-overlay.ui</file>
    <file>high-contrast.css</file>
    <file>map-view.ui</file>
    <file>notice.ui</file>
    <file>progress-view.ui</file>
    <file>query-hints.ui</file>
    <file>result-row.ui</file>
    <file>start-page.ui</file>
    <file>style.css</file>
    <file>time-bar.ui</file>
    <file>time-chart.ui</file>
    <file>window.ui</file>
    <file>workspace.ui</file>
  </gresource>
</gresources>
