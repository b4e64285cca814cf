# Highway includes each of these once for every instruction set, so they stay out of unity builds.
kernel_options = per_sample_options + ['unity=off']

search_kernels = static_library('search-kernels', files('search.cpp'),
  include_directories: root_include,
  dependencies: hwy_dep,
  override_options: kernel_options,
  pic: true,
)

# These shuffle within blocks of 16 bytes and wait for memory, so AVX-512 and SVE add nothing to
# AVX2 and NEON, which such processors have as well.
conversion_kernels = static_library('conversion-kernels',
  files('nibble_lookup.cpp', 'repack.cpp', 'unpack.cpp'),
  cpp_args: '-DHWY_DISABLED_TARGETS=~(HWY_AVX2|HWY_SSE4|HWY_SSSE3|HWY_NEON|HWY_EMU128|HWY_SCALAR)',
  include_directories: root_include,
  dependencies: hwy_dep,
  override_options: kernel_options,
  pic: true,
)
kernel_lib = [search_kernels, conversion_kernels]

decoder_sources += files(
  'nibble_plan.cpp',
  'reference.cpp',
  'unpack_plan.cpp',
)
