check_sources += files(
  'capture_reader.cpp',
  'dump_fields.cpp',
  'dump_plan.cpp',
  'dump_table.cpp',
  'text_dump.cpp',
  'text_lines.cpp',
)
