check_sources += files(
  'capture_reader.cpp',
  'dump_fields.cpp',
  'dump_plan.cpp',
  'dump_table.cpp',
  'text_dump.cpp',
  'text_lines.cpp',
)

check_sources += files('v4l2_device.cpp', 'v4l2_format.cpp', 'v4l2_reader.cpp', 'v4l2_stream.cpp')
