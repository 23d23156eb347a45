<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/geo">
    <file>areas.shapes</file>
    <file>coarse.shapes</file>
    <file>fine.shapes</file>
  </gresource>
</gresources>
