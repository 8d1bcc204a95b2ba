core_sources += files(
  'pp-error.c',
  'pp-locale.c',
  'pp-signals.c',
  'pp-text-file.c',
  'pp-text.c',
  'pp-time.c',
)
