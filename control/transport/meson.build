transport_sources = files(
  'port.cpp',
  'serial_port.cpp',
  'termios_port.cpp',
)
transport_deps = [models_dep, serialport_dep, threads_dep]
transport_dep = declare_dependency(
  link_with: static_library('fcb-transport', transport_sources,
    dependencies: transport_deps,
    pic: true,
  ),
  dependencies: transport_deps,
)
