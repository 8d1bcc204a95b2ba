c_tests += {'scini': files('test-scini.c')}
