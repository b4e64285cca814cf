check_sources += files(
  'data_url.cpp',
  'html_report.cpp',
  'json_report.cpp',
  'launch_line.cpp',
  'text_report.cpp',
  'wiring_map.cpp',
  'phrases.cpp',
)
