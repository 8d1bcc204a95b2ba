core_sources += files(
  'pp-endings.c',
  'pp-hub.c',
  'pp-slot.c',
  'pp-sweep.c',
)
