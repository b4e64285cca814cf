decoder_sources += files(
  'carry.cpp',
  'code_hunter.cpp',
  'code_reader.cpp',
  'code_tracker.cpp',
  'hunter.cpp',
  'layout_choice.cpp',
  'line_match.cpp',
  'strobe_hunter.cpp',
  'strobe_tracker.cpp',
  'synchroniser.cpp',
  'tracker.cpp',
)
