decoder_sources += files(
  'field.cpp',
  'field_queue.cpp',
  'frame_assembler.cpp',
  'frame_output.cpp',
  'frame_writer.cpp',
  'geometry.cpp',
  'input_damage.cpp',
)
