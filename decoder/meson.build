subdir('unicode')

decoder_sources = files('capture_offsets.cpp', 'large_memory.cpp', 'no_signal.cpp', 'parser.cpp')
subdir('signal')
subdir('kernels')
subdir('picture')
subdir('sync')
subdir('frames')
subdir('wiring')

decoder_lib = static_library('decoder', decoder_sources,
  include_directories: root_include,
  dependencies: [fmt_dep, hwy_dep],
  link_whole: kernel_lib,
  override_options: decoder_options,
  pic: true,
)
decoder_dep = declare_dependency(
  link_with: [decoder_lib, wiring_lib],
  include_directories: root_include,
  dependencies: [fmt_dep, hwy_dep],
)

subdir('encode')
if build_tools
  subdir('check')
endif
