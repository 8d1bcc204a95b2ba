app_deps = [
  core_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

# Each folder adds to these; README.md says what they mean.
app_sources = []
pages = []
ui_areas = []
window_extensions = []

subdir('kit')
subdir('widgets')
subdir('panels')
subdir('panels/robot')
subdir('panels/machines')
subdir('panels/devices')
subdir('scope')
subdir('bench')

lists = {}
foreach macro, names : {'PP_PAGES': pages, 'PP_WINDOW_EXTENSIONS': window_extensions}
  entries = ''
  foreach name : names
    entries += f'X(@name@) '
  endforeach
  lists += {macro: entries}
endforeach
configure_file(output: 'pp-app-lists.h', configuration: lists)

foreach area : ui_areas
  folder = meson.project_source_root() / 'ui' / area
  app_sources += gnome.compile_resources(f'@area@-resources', folder / f'@area@.gresource.xml',
                                         source_dir: folder, c_name: f'pp_@area@')
endforeach

app_lib = static_library('pinpanel-app', app_sources, c_args: strict_args, dependencies: app_deps)

# Linked whole, because resources register themselves and nothing refers to them.
app_dep = declare_dependency(link_whole: app_lib, dependencies: app_deps)
