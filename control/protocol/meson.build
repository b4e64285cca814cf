protocol_lib = static_library('fcb-protocol',
  'framer.cpp',
  'packet.cpp',
  'pelco_d.cpp',
  'visca.cpp',
  include_directories: root_include,
  dependencies: fmt_dep,
  pic: true,
)
protocol_dep = declare_dependency(
  link_with: protocol_lib,
  include_directories: root_include,
  dependencies: fmt_dep,
)
