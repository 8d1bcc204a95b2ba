core_sources += files(
  'pp-attach.c',
  'pp-devices.c',
  'pp-i2c-actions.c',
)
