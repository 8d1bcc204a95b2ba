c_tests += {
  'script': files('test-script.c'),
  'expectation': files('test-expectation.c'),
  'runner': files('test-runner.c'),
  'reports': files('test-reports.c'),
}
