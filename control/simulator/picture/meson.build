simulator_sources += files(
  'plane.cpp',
  'renderer.cpp',
  'scene.cpp',
)
