core_sources += files(
  'pp-yals-codec.c',
  'pp-yals-describe.c',
  'pp-yals-driver.c',
  'pp-yals-exchange.c',
  'pp-yals-motion.c',
  'pp-yals-probes.c',
  'pp-yals-sim.c',
)
protocols += 'yals'
