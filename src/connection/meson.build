core_sources += files('pp-command.c', 'pp-detector.c', 'pp-profile.c', 'pp-queue.c', 'pp-setup.c', 'pp-signals.c')
