# bench.py builds and runs these.
executable('bench-empty', 'bench-empty.c',
           include_directories: includes, dependencies: dependency('libadwaita-1', include_type: 'system'))
executable('bench-decode', 'bench-decode.c', 'pp-bench-orders.c',
           include_directories: test_includes, dependencies: core_dep)
executable('bench-window', 'bench-window.c', 'pp-bench-orders.c',
           include_directories: test_includes, dependencies: app_dep)
