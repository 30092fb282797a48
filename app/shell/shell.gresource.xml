<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/banco65/Banco65">
    <file alias="style/shell.css">shell.css</file>
    <file>workspaces/study.json</file>
    <file>workspaces/graphics.json</file>
    <file>workspaces/music.json</file>
    <file>workspaces/debug.json</file>
    <file alias="icons/scalable/apps/org.banco65.Banco65.svg">org.banco65.Banco65.svg</file>
  </gresource>
</gresources>
