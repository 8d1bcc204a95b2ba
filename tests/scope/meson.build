c_tests += {'history': files('test-history.c')}

foreach name : ['signal', 'drawing', 'figure']
  test('plot-' + name, executable('test-plot-' + name, f'test-@name@.c', dependencies: [plot_dep, support_dep]),
       env: test_env, protocol: 'tap', timeout: 300)
endforeach
