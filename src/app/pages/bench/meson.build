app_sources += files(
  'pp-adaptive-split.c',
  'pp-bench-page.c',
  'pp-draft.c',
  'pp-script-buffer.c',
  'pp-script-editor.c',
  'pp-step-list.c',
)
pages += 'bench'
