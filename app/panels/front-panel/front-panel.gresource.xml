<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/banco65/Banco65/style">
    <file>front-panel.css</file>
  </gresource>
</gresources>
