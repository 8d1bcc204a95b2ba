c_tests += {
  'activity': files('pp-every-board.c', 'test-activity.c'),
  'death': files('pp-every-board.c', 'test-death.c'),
  'guard': files('pp-every-board.c', 'test-guard.c'),
  'properties': files('pp-every-board.c', 'test-properties.c'),
  'safety': files('pp-every-board.c', 'test-safety.c'),
  'semantics': files('pp-every-board.c', 'test-semantics.c'),
}
