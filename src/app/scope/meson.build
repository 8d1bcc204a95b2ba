subdir('plot')

app_deps += plot_dep
app_sources += files(
  'pp-axes-form.c',
  'pp-canvas.c',
  'pp-channel-picker.c',
  'pp-legend.c',
  'pp-live-plot.c',
  'pp-measurement-table.c',
  'pp-plot-actions.c',
  'pp-plot-fields.c',
  'pp-plot-input.c',
  'pp-plot-save.c',
  'pp-plot.c',
  'pp-scope.c',
  'pp-trace-selection.c',
  'pp-trigger-bar.c',
  'pp-wrap-box.c',
)
