c_tests += {
  'csv': files('test-csv.c', 'pp-capture-test.c'),
  'logs': files('test-logs.c', 'pp-capture-test.c'),
  'profile': files('test-profile.c', 'pp-capture-test.c'),
  'recording': files('test-recording.c', 'pp-capture-test.c'),
}
