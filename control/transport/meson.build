transport_sources = files(
  'device_address.cpp',
  'host_lookup.cpp',
  'line_settings.cpp',
  'network_port.cpp',
  'polling.cpp',
  'port.cpp',
  'port_list.cpp',
  'serial_port.cpp',
  'socket_address.cpp',
  'termios_port.cpp',
  'visca_ip.cpp',
  'visca_ip_client.cpp',
)
transport_deps = [models_dep, serialport_dep, threads_dep]
transport_dep = declare_dependency(
  link_with: static_library('fcb-transport', transport_sources,
    dependencies: transport_deps,
    override_options: front_end_options,
    pic: true,
  ),
  dependencies: transport_deps,
)
