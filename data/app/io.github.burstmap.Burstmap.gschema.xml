<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="burstmap">
  <!-- The values are those of AdwColorScheme. -->
  <enum id="io.github.burstmap.Burstmap.ColorScheme">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="4"/>
  </enum>
  <schema id="io.github.burstmap.Burstmap" path="/io/github/burstmap/Burstmap/">
    <key name="window-size" type="(ii)">
      <default>(0, 0)</default>
      <summary>Width and height of a new window; zero fits the screen</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximized</summary>
    </key>
    <key name="color-scheme" enum="io.github.burstmap.Burstmap.ColorScheme">
      <default>"system"</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="speed" type="d">
      <range min="0.25" max="8"/>
      <default>1</default>
      <summary>Speed of playing, where 1 is normal</summary>
    </key>
    <key name="loop" type="b">
      <default>false</default>
      <summary>Whether playing starts over at the end</summary>
    </key>
  </schema>
</schemalist>
