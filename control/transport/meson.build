transport_lib = static_library('fcb-transport',
  'port.cpp',
  'pseudo_terminal.cpp',
  'serial_port.cpp',
  dependencies: [protocol_dep, serialport_dep],
  pic: true,
)
transport_dep = declare_dependency(
  link_with: transport_lib,
  dependencies: [protocol_dep, serialport_dep],
)
