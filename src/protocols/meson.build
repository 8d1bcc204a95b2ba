core_sources += files(
  'pp-driver.c',
  'pp-frame-queue.c',
  'pp-registry.c',
  'pp-sim.c',
)

subdir('common')
subdir('probes')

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
configure_file(output: 'pp-protocol-list.h', configuration: {'PP_PROTOCOLS': entries})
