core_sources += files(
  'pp-action.c',
  'pp-board-lookup.c',
  'pp-board.c',
  'pp-channel.c',
  'pp-device.c',
  'pp-group.c',
  'pp-history.c',
  'pp-live-list.c',
  'pp-quantity.c',
  'pp-result.c',
  'pp-traffic.c',
  'pp-value.c',
)
