core_sources += files(
  'pp-floating-input.c',
  'pp-line-reader.c',
)
