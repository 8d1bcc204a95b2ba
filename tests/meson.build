test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'GIO_MODULE_DIR': '/nonexistent', # GIO leaks what it knows of a module that it does not use
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'PINPANEL_LOCK_DIR': meson.current_build_dir(),
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})
test_args = ['-DPP_TESTS_DIR="@0@"'.format(meson.current_source_dir())]
test_includes = include_directories('.')

support_lib = static_library('support', 'support/pp-random-command.c', 'support/pp-rig.c', 'support/pp-slot-test.c',
  'support/pp-unescape.c',
  c_args: test_args,
  include_directories: test_includes,
  dependencies: core_dep,
)
support_dep = declare_dependency(
  link_with: support_lib,
  compile_args: test_args,
  include_directories: test_includes,
  dependencies: core_dep,
)

# Each folder adds programs to `c_tests`: a name, and the sources.
c_tests = {}
subdir('core')
subdir('asip')
subdir('telemetrix')
subdir('yals')
subdir('scini')
subdir('lines')
subdir('detection')
subdir('capture')
subdir('hub')
subdir('script')
subdir('safety')
subdir('fuzz')
if get_option('gui')
  subdir('app')
  subdir('scope')
  subdir('benchmarks')
endif

foreach name, sources : c_tests
  test(name, executable('test-' + name, sources, dependencies: support_dep),
       env: test_env, protocol: 'tap', timeout: 300)
endforeach
