core_sources += files(
  'pp-sweep.c',
)
