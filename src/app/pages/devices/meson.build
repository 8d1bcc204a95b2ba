app_sources += files(
  'pp-address-grid.c',
  'pp-calibration-point.c',
  'pp-channel-chooser.c',
  'pp-customize-dialog.c',
  'pp-device-card.c',
  'pp-devices-page.c',
  'pp-i2c-page.c',
)
pages += ['devices', 'i2c']
ui_areas += 'devices'
window_extensions += 'devices'
