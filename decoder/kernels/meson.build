# Highway includes each of these once for every instruction set, so they stay out of unity builds.
# The kernels wait for memory or shuffle within 16 bytes, so AVX2 and NEON do as well as the sets
# that come on top of them. In Highway's masks, AVX2-1 stands for all kinds of AVX-512.
kernel_lib = static_library('kernels',
  files('nibble_lookup.cpp', 'repack.cpp', 'search.cpp', 'unpack.cpp'),
  cpp_args: [
    '-DHWY_DISABLED_TARGETS=((HWY_AVX2-1)|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)',
    compute_args,
  ],
  include_directories: root_include,
  dependencies: hwy_dep,
  override_options: per_sample_options + ['unity=off'],
  pic: true,
)

decoder_sources += files(
  'instruction_set.cpp',
  'nibble_plan.cpp',
  'reference.cpp',
  'unpack_plan.cpp',
)
