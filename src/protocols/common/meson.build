core_sources += files(
  'pp-by-name.c',
  'pp-floating-input.c',
  'pp-line-reader.c',
)
