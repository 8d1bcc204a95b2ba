project('pinpanel', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

app_id = 'org.pinpanel.Pinpanel'

add_project_arguments('-D_GNU_SOURCE', '-DG_LOG_DOMAIN="Pinpanel"', '-Wno-unused-parameter',
                      '-Wno-missing-field-initializers', language: 'c')

# With the API level pinned, newer headers warn of newer calls and keep quiet about later deprecations.
foreach lib, v : {'GLIB': '2_74', 'GDK': '4_8', 'ADW': '1_2'}
  add_project_arguments(f'-D@lib@_VERSION_MIN_REQUIRED=@lib@_VERSION_@v@',
                        f'-D@lib@_VERSION_MAX_ALLOWED=@lib@_VERSION_@v@', language: 'c')
endforeach

strict_args = cc.get_supported_arguments(
  '-Wshadow', '-Wformat=2', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wold-style-definition',
  '-Wwrite-strings', '-Wpointer-arith', '-Wundef', '-Wvla', '-Wfloat-conversion', '-Wduplicated-cond',
  '-Wlogical-op', '-Wimplicit-fallthrough',
)

core_deps = [
  dependency('gio-unix-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('gudev-1.0', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('libserialport'),
  cc.find_library('m'),
]

config = configuration_data()
config.set_quoted('PP_APP_ID', app_id)
config.set_quoted('PP_VERSION', meson.project_version())
config.set_quoted('GETTEXT_PACKAGE', 'pinpanel')
config.set_quoted('PP_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('PP_DATA_DIR', get_option('prefix') / get_option('datadir') / 'pinpanel')

watcher_name = 'pp-stop-watcher'
watcher_dir = get_option('libexecdir') / 'pinpanel'
config.set_quoted('PP_WATCHER_NAME', watcher_name)
config.set_quoted('PP_WATCHER_DIR', get_option('prefix') / watcher_dir)

includes = include_directories('.', 'src')

subdir('src')
subdir('data')
subdir('po')
if get_option('tests')
  subdir('tests')
endif

configure_file(output: 'config.h', configuration: config)
