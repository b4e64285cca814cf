simulator_sources = files(
  'faults.cpp',
  'order_syntax.cpp',
  'orders.cpp',
  'pelco_d_interface.cpp',
  'reply_line.cpp',
  'server.cpp',
  'simulator.cpp',
  'visca_interface.cpp',
)
subdir('camera')
subdir('picture')

simulator_dep = declare_dependency(
  link_with: static_library('fcb-simulator', simulator_sources,
    dependencies: endpoint_dep,
    pic: true,
  ),
  dependencies: endpoint_dep,
)
