app_sources += files(
  'pp-calibration-point.c',
  'pp-channel-chooser.c',
  'pp-channel-item.c',
  'pp-customize-dialog.c',
  'pp-number-entry.c',
)
