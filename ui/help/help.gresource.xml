<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/help">
    <file preprocess="xml-stripblanks">bm-help-window.ui</file>
  </gresource>
  <gresource prefix="/io/github/burstmap/Burstmap/docs">
    <file compressed="true">README.md</file>
    <file compressed="true">architecture.md</file>
    <file compressed="true">archives.md</file>
    <file compressed="true">benchmarks.md</file>
    <file compressed="true">cli.md</file>
    <file compressed="true">experiments.md</file>
    <file compressed="true">exporting.md</file>
    <file compressed="true">file-format.md</file>
    <file compressed="true">following.md</file>
    <file compressed="true">glossary.md</file>
    <file compressed="true">guide.md</file>
    <file compressed="true">importing-window.md</file>
    <file compressed="true">importing.md</file>
    <file compressed="true">map.md</file>
    <file compressed="true">method.md</file>
    <file compressed="true">packaging.md</file>
    <file compressed="true">places.md</file>
    <file compressed="true">presenting.md</file>
    <file compressed="true">stories.md</file>
    <file compressed="true">translating.md</file>
    <file compressed="true">words.md</file>
    <file>images/import.png</file>
    <file>images/present.png</file>
    <file>images/stories.png</file>
    <file>images/window.png</file>
  </gresource>
</gresources>
