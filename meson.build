project('gst-fcb', 'cpp',
  version: '0.2.0',
  license: 'LGPL-2.1-or-later',
  meson_version: '>= 0.63',
  default_options: ['cpp_std=c++20', 'warning_level=2', 'buildtype=release', 'b_ndebug=if-release'],
)

cpp = meson.get_compiler('cpp')
root_include = include_directories('.')

build_plugins = get_option('plugins').allowed()
build_tools = get_option('tools').allowed()
build_fuzzers = get_option('fuzzers').enabled()

add_project_arguments(
  '-DGST_FCB_VERSION="@0@"'.format(meson.project_version()),
  '-fvisibility=hidden',
  # Tables name only the members that differ from the defaults.
  '-Wno-missing-field-initializers',
  language: 'cpp',
)
if build_fuzzers
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
endif

# For code that waits on a serial port or only passes work on: its tables and its command-line and
# JSON libraries take long to optimise, for nothing.
front_end_options = get_option('optimization') in ['2', '3'] ? ['optimization=1'] : []

# For code that touches every sample: unoptimised, it is too slow for video even while debugging.
per_sample_options = get_option('optimization') == '0' ? ['optimization=1'] : []
# The rest of the decoder becomes so under a sanitizer.
decoder_options = get_option('b_sanitize') != 'none' ? per_sample_options : []
# For code that only computes, on data that the code around it touches too.
compute_args = get_option('b_sanitize') == 'thread' ? ['-fno-sanitize=thread'] : []

fmt_dep = dependency('fmt', include_type: 'system')
threads_dep = dependency('threads')
hwy_dep = dependency('libhwy', version: '>= 1.0.3', include_type: 'system')
serialport_dep = dependency('libserialport', required: get_option('fcb'), include_type: 'system')
build_fcb = serialport_dep.found()
if build_tools or build_fcb
  json_dep = dependency('nlohmann_json', include_type: 'system')
endif
if build_tools
  cli11_dep = dependency('CLI11', include_type: 'system')
endif

subdir('decoder')
if build_fcb
  subdir('control')
endif
if build_plugins
  subdir('gst')
  subdir('pipelines')
endif
subdir('tests')

summary({'plugins': build_plugins, 'camera control': build_fcb, 'tools': build_tools}, bool_yn: true)
