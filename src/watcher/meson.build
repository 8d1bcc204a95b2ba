# Its name leaves out "pinpanel", so that killing the programs by name spares it.
watcher_exe = executable(watcher_name, 'main.c',
  c_args: strict_args,
  dependencies: dependency('threads'),
  include_directories: includes,
  install: true,
  install_dir: watcher_dir,
)
