core_deps += dependency('pangocairo', include_type: 'system')
core_sources += files(
  'pp-criterion.c',
  'pp-expectation.c',
  'pp-junit.c',
  'pp-line-pipe.c',
  'pp-pdf-painter.c',
  'pp-report-plot.c',
  'pp-report.c',
  'pp-run-log.c',
  'pp-runner.c',
  'pp-script-check.c',
  'pp-script.c',
  'pp-step-recorder.c',
  'pp-tap.c',
  'pp-words.c',
)
