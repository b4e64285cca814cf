check_sources += files(
  'analyser.cpp',
  'conclusion.cpp',
  'ends.cpp',
  'fault_log.cpp',
  'frame_sequence.cpp',
  'painter.cpp',
  'pattern_meter.cpp',
  'raster_findings.cpp',
  'raster_meter.cpp',
  'sample_meter.cpp',
  'format_section.cpp',
  'timing.cpp',
)
