foreach name : ['lines', 'lines-clock', 'lines-controls', 'lines-kinds']
  c_tests += {name: files(f'test-@name@.c', 'pp-lines-test.c')}
endforeach
