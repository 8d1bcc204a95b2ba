app_sources += files(
  'pp-actuator-page.c',
  'pp-drag-handle.c',
  'pp-rail.c',
  'pp-throttle.c',
  'pp-thruster.c',
  'pp-vehicle-page.c',
)
pages += ['actuator', 'vehicle']
ui_areas += 'machines'
