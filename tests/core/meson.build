c_tests += {
  'base': files('test-base.c'),
  'i2c': files('test-i2c.c'),
  'job': files('test-job.c'),
  'link': files('test-link.c'),
  'model': files('test-model.c'),
  'registry': files('test-registry.c'),
  'telnet': files('test-telnet.c'),
}
