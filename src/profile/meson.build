core_sources += files(
  'pp-profile-fit.c',
  'pp-profile-sketch.c',
  'pp-profile-store.c',
  'pp-profile-syntax.c',
  'pp-profile.c',
  'pp-sketch-control.c',
)
