<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/banco65/Banco65">
    <file alias="style/debugger.css">debugger.css</file>
  </gresource>
  <gresource prefix="/org/banco65/Banco65/icons/scalable/actions">
    <file alias="b65-chip-symbolic.svg">icons/b65-chip-symbolic.svg</file>
    <file alias="b65-step-back-symbolic.svg">icons/b65-step-back-symbolic.svg</file>
    <file alias="b65-step-into-symbolic.svg">icons/b65-step-into-symbolic.svg</file>
    <file alias="b65-step-out-symbolic.svg">icons/b65-step-out-symbolic.svg</file>
    <file alias="b65-step-over-symbolic.svg">icons/b65-step-over-symbolic.svg</file>
  </gresource>
</gresources>
