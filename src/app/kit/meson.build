app_sources += files('pp-format.c')
