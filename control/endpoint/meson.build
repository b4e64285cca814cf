# The camera's end of a link, for the simulator and for sharing.
endpoint_sources = files(
  'datagram_listener.cpp',
  'line_multiplexer.cpp',
  'listener.cpp',
  'pseudo_terminal.cpp',
  'responder.cpp',
  'stream_listener.cpp',
  'terminal_link.cpp',
  'terminal_listener.cpp',
  'visca_ip_server.cpp',
)
endpoint_dep = declare_dependency(
  link_with: static_library('fcb-endpoint', endpoint_sources,
    dependencies: transport_dep,
    override_options: front_end_options,
    pic: true,
  ),
  dependencies: transport_dep,
)
