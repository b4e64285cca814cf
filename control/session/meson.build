controller_sources += files(
  'handshake.cpp',
  'link.cpp',
  'session.cpp',
)
