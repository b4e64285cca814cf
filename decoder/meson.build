# Highway includes each of these once for every instruction set, so they stay out of unity builds.
kernel_lib = static_library('kernels', files('kernels/search.cpp', 'kernels/unpack.cpp'),
  include_directories: root_include,
  dependencies: hwy_dep,
  override_options: per_sample_options + ['unity=off'],
  pic: true,
)

decoder_sources = files(
  'frames/field.cpp',
  'frames/field_queue.cpp',
  'frames/frame_assembler.cpp',
  'frames/frame_output.cpp',
  'frames/frame_writer.cpp',
  'frames/geometry.cpp',
  'kernels/reference.cpp',
  'kernels/unpack_plan.cpp',
  'large_memory.cpp',
  'parser.cpp',
  'picture/picture.cpp',
  'picture/row_converter.cpp',
  'signal/catalogue.cpp',
  'signal/code.cpp',
  'signal/format.cpp',
  'signal/layout.cpp',
  'signal/standards.cpp',
  'silence.cpp',
  'sync/carry.cpp',
  'sync/code_hunter.cpp',
  'sync/code_reader.cpp',
  'sync/code_tracker.cpp',
  'sync/layout_choice.cpp',
  'sync/sighting.cpp',
  'sync/strobe_hunter.cpp',
  'sync/strobe_tracker.cpp',
  'sync/synchroniser.cpp',
  'sync/tracker.cpp',
)

decoder_lib = static_library('decoder', decoder_sources,
  include_directories: root_include,
  dependencies: [fmt_dep, hwy_dep],
  link_whole: kernel_lib,
  override_options: decoder_options,
  pic: true,
)
decoder_dep = declare_dependency(
  link_with: decoder_lib,
  include_directories: root_include,
  dependencies: [fmt_dep, hwy_dep],
)

subdir('encode')
if build_tools
  subdir('check')
endif
