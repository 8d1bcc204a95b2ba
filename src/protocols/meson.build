core_sources += files('pp-driver.c', 'pp-line-reader.c', 'pp-outbox.c', 'pp-registry.c', 'pp-sim.c')

# The registry. Each folder adds its sources, and its name to `protocols`.
protocols = []
subdir('asip')
subdir('telemetrix')
subdir('yals')
subdir('scini')
subdir('lines')

entries = ''
foreach name : protocols
  entries += f'X(@name@) '
endforeach
config.set('PP_PROTOCOLS', entries)
