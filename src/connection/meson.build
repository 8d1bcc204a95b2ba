core_sources += files(
  'pp-command-queue.c',
  'pp-command.c',
  'pp-connection-commands.c',
  'pp-connection.c',
  'pp-connector.c',
  'pp-detection-report.c',
  'pp-detector.c',
  'pp-outputs.c',
  'pp-port-memory.c',
  'pp-setup.c',
  'pp-sim-link.c',
)
