c_tests += {
  'asip': files('test-asip.c'),
  'asip-hazards': files('test-asip-hazards.c'),
  'asip-recordings': files('test-asip-recordings.c'),
}
