app_sources += files(
  'pp-action-form.c',
  'pp-binding.c',
  'pp-card.c',
  'pp-choice.c',
  'pp-controls.c',
  'pp-drag-handle.c',
  'pp-field.c',
  'pp-format.c',
  'pp-meter.c',
  'pp-readout.c',
  'pp-slider.c',
)
