<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pinpanel/Pinpanel">
    <file>controls/pp-action-button.ui</file>
    <file>controls/pp-action-card.ui</file>
    <file>controls/pp-action-form.ui</file>
    <file>controls/pp-card.ui</file>
    <file>controls/pp-channel-row.ui</file>
    <file>controls/pp-choice.ui</file>
    <file>controls/pp-customize-button.ui</file>
    <file>controls/pp-field.ui</file>
    <file>controls/pp-lamp.ui</file>
    <file>controls/pp-push-button.ui</file>
    <file>controls/pp-slider.ui</file>
    <file>controls/pp-switch.ui</file>
    <file>controls/pp-tile.ui</file>
    <file>controls/style.css</file>
    <file>dialogs/pp-calibration-point.ui</file>
    <file>dialogs/pp-channel-chooser.ui</file>
    <file>dialogs/pp-channel-item.ui</file>
    <file>dialogs/pp-customize-dialog.ui</file>
    <file>dialogs/style.css</file>
    <file>instruments/style.css</file>
    <file>kit/pp-callout.ui</file>
    <file>kit/pp-job-row.ui</file>
    <file>kit/pp-stop-button.ui</file>
    <file>kit/style.css</file>
    <file>pages/actuator/pp-actuator-page.ui</file>
    <file>pages/actuator/pp-rail.ui</file>
    <file>pages/actuator/style.css</file>
    <file>pages/bench/pinpanel-bench.lang</file>
    <file>pages/bench/pp-bench-page.ui</file>
    <file>pages/bench/pp-step-row.ui</file>
    <file>pages/bench/step-item.ui</file>
    <file>pages/bench/style.css</file>
    <file>pages/console/pp-console-page.ui</file>
    <file>pages/console/style.css</file>
    <file>pages/controls/pp-control-card.ui</file>
    <file>pages/controls/pp-control-dialog.ui</file>
    <file>pages/controls/pp-controls-page.ui</file>
    <file>pages/controls/style.css</file>
    <file>pages/devices/pp-device-card.ui</file>
    <file>pages/devices/pp-device-offer.ui</file>
    <file>pages/devices/pp-devices-page.ui</file>
    <file>pages/devices/style.css</file>
    <file>pages/display/pp-display-line.ui</file>
    <file>pages/display/pp-display-page.ui</file>
    <file>pages/display/style.css</file>
    <file>pages/i2c/pp-address-button.ui</file>
    <file>pages/i2c/pp-i2c-page.ui</file>
    <file>pages/i2c/pp-register-card.ui</file>
    <file>pages/i2c/style.css</file>
    <file>pages/motors/pp-encoder-row.ui</file>
    <file>pages/motors/pp-motor-row.ui</file>
    <file>pages/motors/pp-motors-page.ui</file>
    <file>pages/motors/style.css</file>
    <file>pages/overview/pp-health-view.ui</file>
    <file>pages/overview/pp-overview-page.ui</file>
    <file>pages/overview/pp-setting-card.ui</file>
    <file>pages/overview/style.css</file>
    <file>pages/pins/pp-pin-row.ui</file>
    <file>pages/pins/pp-pins-page.ui</file>
    <file>pages/pins/style.css</file>
    <file>pages/pixels/pp-color-picker.ui</file>
    <file>pages/pixels/pp-pixels-page.ui</file>
    <file>pages/pixels/pp-strip-card.ui</file>
    <file>pages/pixels/style.css</file>
    <file>pages/sensors/pp-attitude-card.ui</file>
    <file>pages/sensors/pp-axes-table.ui</file>
    <file>pages/sensors/pp-compass-card.ui</file>
    <file>pages/sensors/pp-distance-card.ui</file>
    <file>pages/sensors/pp-period-list.ui</file>
    <file>pages/sensors/pp-period-row.ui</file>
    <file>pages/sensors/pp-reading-row.ui</file>
    <file>pages/sensors/pp-readings-card.ui</file>
    <file>pages/sensors/pp-sensors-page.ui</file>
    <file>pages/sensors/style.css</file>
    <file>pages/servos/pp-servo-card.ui</file>
    <file>pages/servos/pp-servo-section.ui</file>
    <file>pages/servos/pp-servos-page.ui</file>
    <file>pages/servos/style.css</file>
    <file>pages/sound/pp-sound-page.ui</file>
    <file>pages/sound/pp-tone-argument.ui</file>
    <file>pages/style.css</file>
    <file>pages/vehicle/pp-input-card.ui</file>
    <file>pages/vehicle/pp-throttle.ui</file>
    <file>pages/vehicle/pp-thruster.ui</file>
    <file>pages/vehicle/pp-vehicle-page.ui</file>
    <file>pages/vehicle/style.css</file>
    <file>scope/pp-axes-form.ui</file>
    <file>scope/pp-axis-row.ui</file>
    <file>scope/pp-channel-picker.ui</file>
    <file>scope/pp-legend-chip.ui</file>
    <file>scope/pp-legend.ui</file>
    <file>scope/pp-live-plot.ui</file>
    <file>scope/pp-picker-row.ui</file>
    <file>scope/pp-plot-entry.ui</file>
    <file>scope/pp-scope.ui</file>
    <file>scope/pp-trigger-bar.ui</file>
    <file>scope/style.css</file>
    <file>window/pp-banner.ui</file>
    <file>window/pp-board-view.ui</file>
    <file>window/pp-file-view.ui</file>
    <file>window/pp-import-form.ui</file>
    <file>window/pp-outputs-banner.ui</file>
    <file>window/pp-record-button.ui</file>
    <file>window/pp-sidebar-row.ui</file>
    <file>window/pp-status-page.ui</file>
    <file>window/pp-table-preview.ui</file>
    <file>window/pp-welcome.ui</file>
    <file>window/pp-window.ui</file>
    <file>window/shortcuts.ui</file>
    <file>window/style.css</file>
    <file alias="pages/bench/examples/asip.bench">../data/examples/asip.bench</file>
    <file alias="pages/bench/examples/scini.bench">../data/examples/scini.bench</file>
    <file alias="pages/bench/examples/telemetrix.bench">../data/examples/telemetrix.bench</file>
    <file alias="pages/bench/examples/yals.bench">../data/examples/yals.bench</file>
  </gresource>
  <gresource prefix="/org/pinpanel/Pinpanel/icons/scalable/actions">
    <file alias="pp-actuator-symbolic.svg">icons/pp-actuator-symbolic.svg</file>
    <file alias="pp-axes-symbolic.svg">icons/pp-axes-symbolic.svg</file>
    <file alias="pp-bar-graph-symbolic.svg">icons/pp-bar-graph-symbolic.svg</file>
    <file alias="pp-bench-symbolic.svg">icons/pp-bench-symbolic.svg</file>
    <file alias="pp-board-symbolic.svg">icons/pp-board-symbolic.svg</file>
    <file alias="pp-console-symbolic.svg">icons/pp-console-symbolic.svg</file>
    <file alias="pp-controls-symbolic.svg">icons/pp-controls-symbolic.svg</file>
    <file alias="pp-cursors-symbolic.svg">icons/pp-cursors-symbolic.svg</file>
    <file alias="pp-customize-symbolic.svg">icons/pp-customize-symbolic.svg</file>
    <file alias="pp-devices-symbolic.svg">icons/pp-devices-symbolic.svg</file>
    <file alias="pp-display-symbolic.svg">icons/pp-display-symbolic.svg</file>
    <file alias="pp-enter-symbolic.svg">icons/pp-enter-symbolic.svg</file>
    <file alias="pp-grip-symbolic.svg">icons/pp-grip-symbolic.svg</file>
    <file alias="pp-i2c-symbolic.svg">icons/pp-i2c-symbolic.svg</file>
    <file alias="pp-locked-symbolic.svg">icons/pp-locked-symbolic.svg</file>
    <file alias="pp-motor-stop-symbolic.svg">icons/pp-motor-stop-symbolic.svg</file>
    <file alias="pp-motors-symbolic.svg">icons/pp-motors-symbolic.svg</file>
    <file alias="pp-overview-symbolic.svg">icons/pp-overview-symbolic.svg</file>
    <file alias="pp-pins-symbolic.svg">icons/pp-pins-symbolic.svg</file>
    <file alias="pp-pixels-symbolic.svg">icons/pp-pixels-symbolic.svg</file>
    <file alias="pp-port-symbolic.svg">icons/pp-port-symbolic.svg</file>
    <file alias="pp-read-once-symbolic.svg">icons/pp-read-once-symbolic.svg</file>
    <file alias="pp-record-symbolic.svg">icons/pp-record-symbolic.svg</file>
    <file alias="pp-restart-average-symbolic.svg">icons/pp-restart-average-symbolic.svg</file>
    <file alias="pp-scope-symbolic.svg">icons/pp-scope-symbolic.svg</file>
    <file alias="pp-sensors-symbolic.svg">icons/pp-sensors-symbolic.svg</file>
    <file alias="pp-servos-symbolic.svg">icons/pp-servos-symbolic.svg</file>
    <file alias="pp-shield-symbolic.svg">icons/pp-shield-symbolic.svg</file>
    <file alias="pp-sidebar-symbolic.svg">icons/pp-sidebar-symbolic.svg</file>
    <file alias="pp-sound-symbolic.svg">icons/pp-sound-symbolic.svg</file>
    <file alias="pp-statistics-symbolic.svg">icons/pp-statistics-symbolic.svg</file>
    <file alias="pp-stop-symbolic.svg">icons/pp-stop-symbolic.svg</file>
    <file alias="pp-trigger-symbolic.svg">icons/pp-trigger-symbolic.svg</file>
    <file alias="pp-vehicle-symbolic.svg">icons/pp-vehicle-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/pinpanel/Pinpanel/icons/scalable/apps">
    <file alias="org.pinpanel.Pinpanel.svg">../data/icons/org.pinpanel.Pinpanel.svg</file>
  </gresource>
</gresources>
