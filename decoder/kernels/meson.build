# Highway includes each of these once for every instruction set, so they stay out of unity builds.
kernel_lib = static_library('kernels', files('search.cpp', 'unpack.cpp'),
  include_directories: root_include,
  dependencies: hwy_dep,
  override_options: per_sample_options + ['unity=off'],
  pic: true,
)

decoder_sources += files(
  'reference.cpp',
  'unpack_plan.cpp',
)
