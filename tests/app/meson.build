# These need no display.
foreach name : ['traffic-log', 'renderer', 'format']
  test('app-' + name, executable('test-app-' + name, f'test-@name@.c', dependencies: app_dep),
       env: test_env, protocol: 'tap', timeout: 300)
endforeach

# This one starts an Xvfb of its own. GLib leaks its first table of quarks once GTK outgrows it, so the test looks for
# leaked widgets itself.
pages_env = test_env
pages_env.set('LSAN_OPTIONS', 'detect_leaks=0')
test('app-pages', executable('test-app-pages', 'test-pages.c', dependencies: [app_dep, support_dep]),
     env: pages_env, protocol: 'tap', timeout: 300)
