<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/geo">
    <file>areas.shapes</file>
    <file>borders.txt</file>
    <file>coarse.shapes</file>
    <file>endings.txt</file>
    <file>fine.shapes</file>
    <file>outlets.txt</file>
    <file>regions.shapes</file>
  </gresource>
</gresources>
