c_tests += {'lines': files('test-lines.c')}
