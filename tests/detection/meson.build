c_tests += {'detection': files('test-detection.c')}
