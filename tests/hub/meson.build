c_tests += {
  'hub': files('test-hub.c'),
  'loan': files('test-loan.c'),
}
