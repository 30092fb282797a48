<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/banco65/Banco65">
    <file alias="style/recorder.css">recorder.css</file>
  </gresource>
</gresources>
