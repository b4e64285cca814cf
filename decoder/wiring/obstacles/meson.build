wiring_sources += files(
  'container.cpp',
  'obstacle.cpp',
  'oversampling.cpp',
  'shared_bus.cpp',
)
