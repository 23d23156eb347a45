<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/follow">
    <file>bm-follow-dialog.ui</file>
    <file>bm-source-row.ui</file>
  </gresource>
</gresources>
