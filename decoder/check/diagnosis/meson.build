check_sources += files(
  'code_audit.cpp',
  'code_list.cpp',
  'diagnosis.cpp',
  'likeliest_layout.cpp',
  'sampling_faults.cpp',
  'short_trace.cpp',
  'wiring_findings.cpp',
)
