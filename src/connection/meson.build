core_sources += files('pp-command.c', 'pp-profile.c', 'pp-queue.c', 'pp-setup.c')
