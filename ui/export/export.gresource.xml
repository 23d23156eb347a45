<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/export">
    <file preprocess="xml-stripblanks">bm-export-dialog.ui</file>
    <file preprocess="xml-stripblanks">bm-export-form.ui</file>
    <file preprocess="xml-stripblanks">bm-figure-editor.ui</file>
  </gresource>
</gresources>
