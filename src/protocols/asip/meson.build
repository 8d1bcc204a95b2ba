core_sources += files(
  'pp-asip-codec.c',
  'pp-asip-console.c',
  'pp-asip-describe.c',
  'pp-asip-discovery.c',
  'pp-asip-driver.c',
  'pp-asip-lcd.c',
  'pp-asip-motion.c',
  'pp-asip-pins.c',
  'pp-asip-pixels.c',
  'pp-asip-probes.c',
  'pp-asip-sensors.c',
  'pp-asip-sim-core.c',
  'pp-asip-sim-services.c',
  'pp-asip-sim-stream.c',
  'pp-asip-sim-world.c',
  'pp-asip-sim.c',
)
protocols += 'asip'
