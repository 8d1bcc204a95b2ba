cli_sources = files('main.c', 'pp-cli-await.c', 'pp-cli-json.c', 'pp-cli.c', 'pp-sim-control.c', 'pp-sim-server.c',
  'pp-stdout-stream.c')

entries = ''
foreach name : ['ports', 'info', 'get', 'set', 'do', 'watch', 'record', 'export', 'run', 'simulate']
  cli_sources += files(f'pp-cli-@name@.c')
  entries += f'X(@name@) '
endforeach
configure_file(output: 'pp-cli-list.h', configuration: {'PP_CLI_COMMANDS': entries})

cli_exe = executable('pinpanel-cli', cli_sources,
  c_args: strict_args,
  dependencies: core_dep,
  link_depends: watcher_exe,
  install: true,
)
