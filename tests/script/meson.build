c_tests += {
  'script': files('test-script.c'),
  'expectation': files('test-expectation.c'),
  'result-criterion': files('test-result-criterion.c'),
  'runner': files('test-runner.c'),
  'faults': files('test-faults.c'),
  'bench': files('test-bench.c'),
  'completion': files('test-completion.c'),
  'reports': files('test-reports.c'),
}
