<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/banco65/Banco65/style">
    <file>tracker.css</file>
  </gresource>
  <gresource prefix="/org/banco65/Banco65/icons/scalable/actions">
    <file>banco65-play-cursor-symbolic.svg</file>
    <file>banco65-play-pattern-symbolic.svg</file>
  </gresource>
</gresources>
