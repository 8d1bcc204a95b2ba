<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pinpanel/Pinpanel/shell">
    <file>style.css</file>
    <file>pp-board-view.ui</file>
    <file>pp-console-page.ui</file>
    <file>pp-welcome.ui</file>
    <file>pp-window.ui</file>
    <file>shortcuts.ui</file>
    <file>status.ui</file>
    <file>icons/scalable/actions/pp-board-symbolic.svg</file>
    <file>icons/scalable/actions/pp-console-symbolic.svg</file>
    <file>icons/scalable/actions/pp-customize-symbolic.svg</file>
    <file>icons/scalable/actions/pp-overview-symbolic.svg</file>
    <file>icons/scalable/actions/pp-pins-symbolic.svg</file>
    <file>icons/scalable/actions/pp-port-symbolic.svg</file>
    <file>icons/scalable/actions/pp-record-symbolic.svg</file>
    <file>icons/scalable/actions/pp-shield-symbolic.svg</file>
    <file>icons/scalable/actions/pp-sidebar-symbolic.svg</file>
    <file>icons/scalable/actions/pp-stop-symbolic.svg</file>
    <file alias="icons/scalable/apps/org.pinpanel.Pinpanel.svg">../../data/icons/org.pinpanel.Pinpanel.svg</file>
  </gresource>
</gresources>
