core_sources += files(
  'pp-error.c',
  'pp-file.c',
  'pp-job.c',
  'pp-locale.c',
  'pp-saver.c',
  'pp-signals.c',
  'pp-stdio.c',
  'pp-text-file.c',
  'pp-text.c',
  'pp-time-column.c',
  'pp-time.c',
)
