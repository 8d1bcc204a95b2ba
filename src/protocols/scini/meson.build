core_sources += files(
  'pp-scini-codec.c',
  'pp-scini-describe.c',
  'pp-scini-driver.c',
  'pp-scini-exchange.c',
  'pp-scini-probes.c',
  'pp-scini-sim.c',
)
protocols += 'scini'
