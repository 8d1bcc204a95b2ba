app_sources += files(
  'pp-calibration-point.c',
  'pp-channel-chooser.c',
  'pp-customize-dialog.c',
)
