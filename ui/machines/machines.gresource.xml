<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pinpanel/Pinpanel/machines">
    <file>pp-thruster.ui</file>
    <file>style.css</file>
    <file>icons/scalable/actions/pp-actuator-symbolic.svg</file>
    <file>icons/scalable/actions/pp-grip-symbolic.svg</file>
    <file>icons/scalable/actions/pp-locked-symbolic.svg</file>
    <file>icons/scalable/actions/pp-restart-average-symbolic.svg</file>
    <file>icons/scalable/actions/pp-vehicle-symbolic.svg</file>
  </gresource>
</gresources>
