controller_sources += files(
  'port.cpp',
  'pseudo_terminal.cpp',
  'serial_port.cpp',
)
