core_sources += files('../probes/pp-probe-plan.c', '../probes/pp-probe.c', '../../connection/pp-detector.c')
