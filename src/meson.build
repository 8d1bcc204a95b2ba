core_sources = []
subdir('base')
subdir('model')
subdir('link')
subdir('profile')
subdir('capture')
subdir('protocols')
subdir('devices')
subdir('connection')
subdir('hub')
subdir('script')

core_lib = static_library('pinpanel-core', core_sources,
  c_args: strict_args,
  include_directories: includes,
  dependencies: core_deps,
)
core_dep = declare_dependency(link_with: core_lib, include_directories: includes, dependencies: core_deps)

subdir('watcher')
subdir('cli')
if get_option('gui')
  subdir('app')
endif
