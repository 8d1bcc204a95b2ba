<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pinpanel/Pinpanel/scope">
    <file>style.css</file>
    <file>pp-axes-form.ui</file>
    <file>pp-scope.ui</file>
    <file>pp-trigger-bar.ui</file>
    <file>icons/scalable/actions/pp-axes-symbolic.svg</file>
    <file>icons/scalable/actions/pp-cursors-symbolic.svg</file>
    <file>icons/scalable/actions/pp-scope-symbolic.svg</file>
    <file>icons/scalable/actions/pp-statistics-symbolic.svg</file>
    <file>icons/scalable/actions/pp-trigger-symbolic.svg</file>
  </gresource>
</gresources>
