core_sources += files(
  'pp-capture-file.c',
  'pp-csv-range.c',
  'pp-csv-reader.c',
  'pp-csv-scanner.c',
  'pp-csv-writer.c',
  'pp-input.c',
  'pp-recorder.c',
  'pp-recording-file.c',
  'pp-recording-format.c',
  'pp-recording-reader.c',
  'pp-row-merger.c',
  'pp-row.c',
)
