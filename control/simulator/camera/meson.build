simulator_sources += files(
  'imaging.cpp',
  'lens.cpp',
  'memory.cpp',
  'motor.cpp',
  'virtual_camera.cpp',
)
