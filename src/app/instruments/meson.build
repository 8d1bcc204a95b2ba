app_sources += files(
  'pp-attitude.c',
  'pp-color-patch.c',
  'pp-color-square.c',
  'pp-compass.c',
  'pp-dial.c',
  'pp-distance-gauge.c',
  'pp-drawing.c',
  'pp-drawn-range.c',
  'pp-joystick.c',
  'pp-keyboard.c',
  'pp-lcd.c',
  'pp-led-strip.c',
)
