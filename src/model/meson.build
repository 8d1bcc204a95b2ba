core_sources += files('pp-action.c', 'pp-board.c', 'pp-channel.c', 'pp-history.c', 'pp-traffic.c', 'pp-value.c')
