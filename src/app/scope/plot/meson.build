# The plot's arithmetic and drawing. It links no GTK, so its tests need no display.
plot_deps = [
  core_dep,
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
  dependency('kissfft-float', include_type: 'system'),
]
plot_lib = static_library('pinpanel-plot',
  'pp-axis.c', 'pp-figure.c', 'pp-figure-edit.c', 'pp-figure-layout.c', 'pp-figure-paint.c', 'pp-figure-save.c',
  'pp-measure.c',
  'pp-outline.c', 'pp-raster.c', 'pp-spectrum.c', 'pp-timebase.c', 'pp-trace-style.c', 'pp-trigger.c',
  c_args: strict_args,
  dependencies: plot_deps,
)
plot_dep = declare_dependency(link_with: plot_lib, dependencies: plot_deps)
