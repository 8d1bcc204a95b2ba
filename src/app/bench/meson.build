app_sources += files(
  'pp-bench-page.c',
  'pp-bench-session.c',
  'pp-draft.c',
  'pp-next-board.c',
  'pp-pair.c',
  'pp-script-buffer.c',
  'pp-script-editor.c',
  'pp-step-list.c',
  'pp-step-mark.c',
)
pages += 'bench'
ui_areas += 'bench'
