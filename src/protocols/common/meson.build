core_sources += files(
  'pp-attachment.c',
  'pp-display.c',
  'pp-floating-input.c',
  'pp-i2c.c',
  'pp-line-reader.c',
  'pp-offer.c',
  'pp-period.c',
  'pp-pins.c',
  'pp-strip.c',
)
