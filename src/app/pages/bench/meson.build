app_sources += files(
  'pp-adaptive-split.c',
  'pp-bench-page.c',
  'pp-bench-session.c',
  'pp-draft.c',
  'pp-next-board.c',
  'pp-script-buffer.c',
  'pp-script-editor.c',
  'pp-step-list.c',
  'pp-step-mark.c',
)
pages += 'bench'
