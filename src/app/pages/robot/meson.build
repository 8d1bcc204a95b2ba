app_sources += files(
  'pp-display-line.c',
  'pp-display-page.c',
  'pp-instruments.c',
  'pp-motors-page.c',
  'pp-pixels-page.c',
  'pp-robot-parts.c',
  'pp-sensors-page.c',
  'pp-servo-card.c',
  'pp-servos-page.c',
  'pp-sound-page.c',
  'pp-strip-card.c',
)
pages += ['servos', 'motors', 'pixels', 'display', 'sound', 'sensors']
ui_areas += 'robot'
