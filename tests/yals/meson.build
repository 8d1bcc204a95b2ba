c_tests += {'yals': files('test-yals.c'), 'yals-recordings': files('test-yals-recordings.c')}
