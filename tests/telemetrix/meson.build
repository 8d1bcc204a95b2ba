foreach name : ['devices', 'habits', 'hazards', 'link', 'messages', 'recordings', 'sims']
  c_tests += {'telemetrix-' + name: files('pp-tmx-test.c', 'test-telemetrix-' + name + '.c')}
endforeach
