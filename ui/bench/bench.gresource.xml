<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pinpanel/Pinpanel/bench">
    <file>style.css</file>
    <file>pp-bench-page.ui</file>
    <file>icons/scalable/actions/pp-bench-symbolic.svg</file>
    <file alias="examples/asip.bench">../../data/examples/asip.bench</file>
    <file alias="examples/scini.bench">../../data/examples/scini.bench</file>
    <file alias="examples/telemetrix.bench">../../data/examples/telemetrix.bench</file>
    <file alias="examples/yals.bench">../../data/examples/yals.bench</file>
  </gresource>
</gresources>
