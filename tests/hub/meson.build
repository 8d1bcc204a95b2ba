c_tests += {
  'hub': files('test-hub.c'),
}
