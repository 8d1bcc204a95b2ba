app_sources += files('pp-actuator-page.c', 'pp-grip.c', 'pp-lever.c', 'pp-rail.c', 'pp-thruster.c',
                     'pp-vehicle-page.c')
pages += ['actuator', 'vehicle']
ui_areas += 'machines'
