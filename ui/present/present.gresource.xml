<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/present">
    <file>bm-presentation.ui</file>
    <file>bm-slide-row.ui</file>
    <file>bm-slides-dialog.ui</file>
  </gresource>
</gresources>
