app_sources += files(
  'pp-callout.c',
  'pp-card-grid.c',
  'pp-drag.c',
  'pp-hold.c',
  'pp-job-row.c',
  'pp-list-binding.c',
  'pp-number.c',
  'pp-prompts.c',
  'pp-redraw-budget.c',
  'pp-scale.c',
  'pp-theme.c',
  'pp-widgets.c',
)
