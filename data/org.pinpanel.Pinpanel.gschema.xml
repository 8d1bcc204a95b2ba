<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.pinpanel.Pinpanel" path="/org/pinpanel/Pinpanel/">
    <key name="default-width" type="i">
      <range min="0" max="32767"/>
      <default>1180</default>
      <summary>Width of a new window</summary>
    </key>
    <key name="default-height" type="i">
      <range min="0" max="32767"/>
      <default>760</default>
      <summary>Height of a new window</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximised</summary>
    </key>
    <key name="live-plot" type="b">
      <default>true</default>
      <summary>Whether the live plot shows under each page</summary>
    </key>
    <key name="message-strip" type="b">
      <default>false</default>
      <summary>Whether the message strip shows under each page</summary>
    </key>
  </schema>
</schemalist>
