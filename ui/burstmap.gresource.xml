<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap">
    <file>event-card.ui</file>
    <file>event-pane.ui</file>
    <file>document-pane.ui</file>
    <file>gtk/help-overlay.ui</file>
    <file>map-view.ui</file>
    <file>notice.ui</file>
    <file>picker-row.ui</file>
    <file>picker.ui</file>
    <file>progress-view.ui</file>
    <file>article-view.ui</file>
    <file>result-row.ui</file>
    <file>start-page.ui</file>
    <file>time-bar.ui</file>
    <file>time-chart.ui</file>
    <file>window.ui</file>
    <file>workspace.ui</file>
    <file>style.css</file>
    <file>high-contrast.css</file>
  </gresource>
</gresources>
