# The camera's end of a link, for the simulator and for sharing.
endpoint_sources = files(
  'pseudo_terminal.cpp',
  'responder.cpp',
  'terminal_link.cpp',
)
endpoint_dep = declare_dependency(
  link_with: static_library('fcb-endpoint', endpoint_sources,
    dependencies: transport_dep,
    pic: true,
  ),
  dependencies: transport_dep,
)
