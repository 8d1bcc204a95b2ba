app_sources += files(
  'pp-adaptive-split.c',
  'pp-bench-page.c',
  'pp-draft.c',
  'pp-script-buffer.c',
  'pp-script-completer.c',
  'pp-script-editor.c',
  'pp-script-proposal.c',
  'pp-step-help.c',
  'pp-step-row.c',
)
pages += 'bench'
