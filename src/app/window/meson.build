app_sources += files(
  'pp-board-view.c',
  'pp-pages.c',
  'pp-profile-actions.c',
  'pp-record-button.c',
  'pp-welcome.c',
  'pp-window-actions.c',
  'pp-window-state.c',
  'pp-window-status.c',
  'pp-window.c',
)
