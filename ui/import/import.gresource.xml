<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/import">
    <file preprocess="xml-stripblanks">bm-import-report-dialog.ui</file>
    <file preprocess="xml-stripblanks">bm-import-preview-view.ui</file>
    <file preprocess="xml-stripblanks">bm-import-dialog.ui</file>
    <file preprocess="xml-stripblanks">bm-import-form.ui</file>
    <file preprocess="xml-stripblanks">bm-place-entry.ui</file>
    <file preprocess="xml-stripblanks">bm-place-list.ui</file>
    <file preprocess="xml-stripblanks">bm-question-card.ui</file>
  </gresource>
</gresources>
