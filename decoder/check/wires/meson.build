check_sources += files(
  'bus.cpp',
  'clock_phase.cpp',
  'code_grid.cpp',
  'code_mender.cpp',
  'evidence.cpp',
  'explanation.cpp',
  'fit.cpp',
  'pattern_clues.cpp',
  'picture_clues.cpp',
  'probe.cpp',
  'uneven_lines.cpp',
  'wire_fault.cpp',
)
