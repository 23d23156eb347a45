project('burstmap', 'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')
app_id = 'io.github.burstmap.Burstmap'

config = configuration_data()
config.set_quoted('BM_APP_ID', app_id)
config.set_quoted('BM_VERSION', meson.project_version())
config.set_quoted('BM_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', 'burstmap')
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Burstmap"',
  # One API level, so that the code builds alike on Debian 12 and on newer GNOME runtimes.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    # Callbacks have fixed signatures.
    '-Wno-unused-parameter',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wformat-security',
    # Fused multiply-adds would make scores depend on the processor.
    '-ffp-contract=off',
  ),
  language: 'c',
)

libs = {
  'm': cc.find_library('m', required: false),
  'stemmer': cc.find_library('stemmer', has_headers: 'libstemmer.h'),
}
foreach name, version : {
  'cairo': '1.16',
  'cgif': '0.3',
  'gio-2.0': '2.74',
  'gio-unix-2.0': '2.74',
  'gstreamer-1.0': '1.22',
  'gstreamer-app-1.0': '1.22',
  'gstreamer-video-1.0': '1.22',
  'gtk4': '4.8',
  'icu-i18n': '72',
  'icu-uc': '72',
  'json-glib-1.0': '1.6',
  'libadwaita-1': '1.2',
  'libarchive': '3.6',
  'libsoup-3.0': '3.2',
  'libxml-2.0': '2.9',
  'md4c': '0.4.8',
  'pangocairo': '1.50',
  'sqlite3': '3.40',
  'zlib': '1.2',
}
  libs += {name: dependency(name, version: '>= ' + version, include_type: 'system')}
endforeach

subdir('data')
subdir('ui')
subdir('src')
subdir('data/desktop/man')
subdir('po')
if get_option('tests')
  subdir('tests')
  subdir('bench')
endif
