app_deps = [
  core_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('gtksourceview-5', version: '>= 5.6', include_type: 'system'),
  dependency('epoxy', include_type: 'system'),
]

# Each folder adds to these; README.md says what they mean.
app_sources = files(
  'pp-application.c',
  'pp-renderer.c',
  'pp-stop.c',
)
pages = []

subdir('kit')
subdir('instruments')
subdir('controls')
subdir('scope')
subdir('dialogs')
subdir('pages')
subdir('window')


ui_folder = meson.project_source_root() / 'ui'
app_sources += gnome.compile_resources('pp-resources', ui_folder / 'pinpanel.gresource.xml',
                                       source_dir: ui_folder, c_name: 'pp')

app_lib = static_library('pinpanel-app', app_sources, c_args: strict_args, dependencies: app_deps)

# Linked whole, because resources register themselves and nothing refers to them.
app_dep = declare_dependency(link_whole: app_lib, dependencies: app_deps)

# Compiled beside the program, so that it also runs from the build folder.
data_folder = meson.project_source_root() / 'data'
schema = files(data_folder / app_id + '.gschema.xml')
compiled_schema = custom_target('compiled-schema',
  input: schema,
  output: 'gschemas.compiled',
  command: [find_program('glib-compile-schemas'), '--strict', '--targetdir', '@OUTDIR@', data_folder],
)
install_data(schema, install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')

app_program = executable('pinpanel', 'main.c',
  c_args: strict_args,
  dependencies: app_dep,
  link_depends: [compiled_schema, watcher_exe],
  install: true,
)
