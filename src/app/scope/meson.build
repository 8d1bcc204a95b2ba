subdir('plot')

app_deps += plot_dep
app_sources += files(
  'pp-axes-form.c',
  'pp-axis-row.c',
  'pp-canvas.c',
  'pp-channel-picker.c',
  'pp-legend-chip.c',
  'pp-legend.c',
  'pp-live-plot.c',
  'pp-measurement-table.c',
  'pp-pause-button.c',
  'pp-picker-row.c',
  'pp-plot-actions.c',
  'pp-plot-entry.c',
  'pp-plot-input.c',
  'pp-plot-save.c',
  'pp-plot.c',
  'pp-scope.c',
  'pp-span-button.c',
  'pp-swatch.c',
  'pp-trace-choice.c',
  'pp-trace-selection.c',
  'pp-trigger-bar.c',
  'pp-wrap-box.c',
)
