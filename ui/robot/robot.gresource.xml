<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pinpanel/Pinpanel/robot">
    <file>style.css</file>
    <file>icons/scalable/actions/pp-bar-graph-symbolic.svg</file>
    <file>icons/scalable/actions/pp-display-symbolic.svg</file>
    <file>icons/scalable/actions/pp-enter-symbolic.svg</file>
    <file>icons/scalable/actions/pp-motor-stop-symbolic.svg</file>
    <file>icons/scalable/actions/pp-motors-symbolic.svg</file>
    <file>icons/scalable/actions/pp-pixels-symbolic.svg</file>
    <file>icons/scalable/actions/pp-read-once-symbolic.svg</file>
    <file>icons/scalable/actions/pp-sensors-symbolic.svg</file>
    <file>icons/scalable/actions/pp-servos-symbolic.svg</file>
    <file>icons/scalable/actions/pp-sound-symbolic.svg</file>
  </gresource>
</gresources>
