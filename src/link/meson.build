core_sources += files(
  'pp-arrivals.c',
  'pp-fd-link.c',
  'pp-link.c',
  'pp-port-error.c',
  'pp-port-lock.c',
  'pp-port-watch.c',
  'pp-ports.c',
  'pp-serial-link.c',
  'pp-target.c',
  'pp-tcp-link.c',
  'pp-telnet.c',
  'pp-tty.c',
)
