app_sources += files(
  'pp-card-grid.c',
  'pp-drag.c',
  'pp-number.c',
  'pp-prompts.c',
  'pp-redraw-budget.c',
  'pp-theme.c',
  'pp-widgets.c',
)
