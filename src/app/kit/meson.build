app_sources += files(
  'pp-action-form.c', 'pp-binding.c', 'pp-card-grid.c', 'pp-card.c', 'pp-choice.c', 'pp-controls.c', 'pp-dialogs.c',
  'pp-drag.c', 'pp-field.c', 'pp-format.c', 'pp-frames.c', 'pp-meter.c', 'pp-page.c', 'pp-readout.c', 'pp-slider.c',
  'pp-theme.c', 'pp-widgets.c',
)
