<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- GtkApplication adds this folder to the icon theme, so the icon shows without an install. -->
  <gresource prefix="/io/github/burstmap/Burstmap/icons/scalable/apps">
    <file>io.github.burstmap.Burstmap.svg</file>
    <file>io.github.burstmap.Burstmap-symbolic.svg</file>
  </gresource>
</gresources>
