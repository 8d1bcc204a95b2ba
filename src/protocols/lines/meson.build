core_sources += files(
  'pp-lines-codec.c',
  'pp-lines-driver.c',
  'pp-lines-probes.c',
  'pp-lines-shapes.c',
  'pp-lines-sim.c',
)
protocols += 'lines'
