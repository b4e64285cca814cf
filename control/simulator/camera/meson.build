simulator_sources += files(
  'camera.cpp',
  'imaging.cpp',
  'lens.cpp',
  'memory.cpp',
  'motor.cpp',
)
