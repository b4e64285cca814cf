controller_sources += files(
  'handshake.cpp',
  'link.cpp',
  'reply_timer.cpp',
  'search_plan.cpp',
  'session.cpp',
)
