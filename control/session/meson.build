session_lib = static_library('fcb-session',
  'handshake.cpp',
  'link.cpp',
  'session.cpp',
  dependencies: protocol_dep,
  pic: true,
)
session_dep = declare_dependency(link_with: session_lib, dependencies: protocol_dep)
