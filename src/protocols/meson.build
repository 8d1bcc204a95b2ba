core_sources += files('pp-chatter.c', 'pp-driver.c', 'pp-line-reader.c', 'pp-outbox.c', 'pp-registry.c', 'pp-sim.c')

# The registry. Each folder adds its sources, and its name to `protocols`.
protocols = []
subdir('asip')
subdir('telemetrix')
subdir('yals')
subdir('scini')
subdir('lines')

subdir('probes')

entries = ''
foreach name : protocols
  entries += f'X(@name@) '
endforeach
configure_file(output: 'pp-protocol-list.h', configuration: {'PP_PROTOCOLS': entries})
