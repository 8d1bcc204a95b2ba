app_sources += files(
  'pp-console-page.c', 'pp-health-view.c', 'pp-overview-page.c', 'pp-pin-row.c', 'pp-pins-page.c', 'pp-traffic-log.c',
  'pp-traffic-view.c',
)
pages += ['overview', 'pins', 'console']
