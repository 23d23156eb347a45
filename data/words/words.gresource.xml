<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/burstmap/Burstmap/words">
    <file>function-words.txt</file>
  </gresource>
</gresources>
