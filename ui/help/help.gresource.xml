<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/help">
    <file preprocess="xml-stripblanks">bm-help-window.ui</file>
  </gresource>
  <gresource prefix="/io/github/burstmap/Burstmap/docs">
    <file compressed="true">README.md</file>
    <file compressed="true">guide.md</file>
    <file compressed="true">importing.md</file>
    <file>images/window.png</file>
  </gresource>
</gresources>
