core_sources += files(
  'pp-driver.c',
  'pp-frame-queue.c',
  'pp-plan.c',
  'pp-registry.c',
  'pp-sim.c',
)

subdir('common')
subdir('probes')

# The registry. Each folder adds its sources, and its name to `protocols`. Detection asks and recognizes in this
# order, so `lines`, which accepts almost any numbers, stays last.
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
