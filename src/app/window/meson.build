app_sources += files(
  'pp-banner.c',
  'pp-board-view.c',
  'pp-file-view.c',
  'pp-import-form.c',
  'pp-outputs-banner.c',
  'pp-pages.c',
  'pp-record-button.c',
  'pp-sidebar-row.c',
  'pp-status-page.c',
  'pp-table-preview.c',
  'pp-welcome.c',
  'pp-window-actions.c',
  'pp-window-file.c',
  'pp-window-port.c',
  'pp-window-profile.c',
  'pp-window-recording.c',
  'pp-window-state.c',
  'pp-window-status.c',
  'pp-window.c',
)

entries = ''
foreach name : pages
  entries += f'X(@name@) '
endforeach
configure_file(output: 'pp-page-list.h', configuration: {'PP_PAGES': entries})
