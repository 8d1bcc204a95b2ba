core_sources += files('pp-probe-plan.c', 'pp-probe.c')
