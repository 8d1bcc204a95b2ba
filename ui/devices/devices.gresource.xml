<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pinpanel/Pinpanel/devices">
    <file>icons/scalable/actions/pp-devices-symbolic.svg</file>
    <file>icons/scalable/actions/pp-i2c-symbolic.svg</file>
    <file>pp-channel-chooser.ui</file>
    <file>pp-customize-dialog.ui</file>
    <file>pp-i2c-page.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
