core_sources += files(
  'pp-hub.c',
  'pp-slot.c',
  'pp-sweep.c',
)
