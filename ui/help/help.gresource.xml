<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/help">
    <file preprocess="xml-stripblanks">bm-help-window.ui</file>
  </gresource>
  <gresource prefix="/io/github/burstmap/Burstmap/docs">
    <file compressed="true">README.md</file>
    <file compressed="true">archives.md</file>
    <file compressed="true">cli.md</file>
    <file compressed="true">contributors/architecture.md</file>
    <file compressed="true">contributors/benchmarks.md</file>
    <file compressed="true">contributors/drawing.md</file>
    <file compressed="true">contributors/experiments.md</file>
    <file compressed="true">contributors/file-format.md</file>
    <file compressed="true">contributors/glossary.md</file>
    <file compressed="true">contributors/packaging.md</file>
    <file compressed="true">contributors/translating.md</file>
    <file compressed="true">exporting.md</file>
    <file compressed="true">following.md</file>
    <file compressed="true">guide.md</file>
    <file compressed="true">importing-window.md</file>
    <file compressed="true">importing.md</file>
    <file compressed="true">map.md</file>
    <file compressed="true">method.md</file>
    <file compressed="true">places.md</file>
    <file compressed="true">presenting.md</file>
    <file compressed="true">stories.md</file>
    <file compressed="true">tutorial.md</file>
    <file compressed="true">words.md</file>
    <file>images/figure.png</file>
    <file>images/import.png</file>
    <file>images/present.png</file>
    <file>images/stories.png</file>
    <file>images/window.png</file>
  </gresource>
</gresources>
