c_tests += {'corpus': files('pp-fuzz-decoder.c', 'pp-fuzz.c', 'test-corpus.c')}

if get_option('fuzz')
  executable('fuzzer', 'pp-fuzz-decoder.c', 'pp-fuzz.c', dependencies: support_dep, link_args: '-fsanitize=fuzzer')
endif
