subdir('plot')

app_deps += plot_dep
app_sources += files(
  'pp-channel-picker.c',
  'pp-legend.c',
  'pp-live-plot.c',
  'pp-plot-actions.c',
  'pp-plot-input.c',
  'pp-plot.c',
  'pp-scope-page.c',
  'pp-scope.c',
  'pp-selection.c',
)
pages += 'scope'
ui_areas += 'scope'
