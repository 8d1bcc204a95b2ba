core_sources += files(
  'pp-command.c',
  'pp-connection-commands.c',
  'pp-connection.c',
  'pp-detector.c',
  'pp-dialer.c',
  'pp-port-memory.c',
  'pp-profile-store.c',
  'pp-profile-syntax.c',
  'pp-profile.c',
  'pp-queue.c',
  'pp-setup.c',
  'pp-signals.c',
)
