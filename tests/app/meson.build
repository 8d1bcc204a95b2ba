# These need no display.
foreach name : ['traffic-log', 'renderer', 'format']
  test('app-' + name, executable('test-app-' + name, f'test-@name@.c', dependencies: app_dep),
       env: test_env, protocol: 'tap', timeout: 300)
endforeach

# This one starts an Xvfb of its own.
test('app-pages', executable('test-app-pages', 'test-pages.c', dependencies: [app_dep, support_dep]),
     env: test_env, protocol: 'tap', timeout: 300)
