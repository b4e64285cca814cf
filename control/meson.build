# What cameras understand, which the controller and the simulator share.
models_sources = []
subdir('protocol')
subdir('settings')
subdir('models')
models_dep = declare_dependency(
  link_with: static_library('fcb-models', models_sources,
    include_directories: root_include,
    dependencies: fmt_dep,
    pic: true,
  ),
  include_directories: root_include,
  dependencies: fmt_dep,
)

controller_sources = []
subdir('session')
subdir('transport')
subdir('controller')
controller_deps = [models_dep, serialport_dep, threads_dep]
controller_dep = declare_dependency(
  link_with: static_library('fcb-controller', controller_sources,
    dependencies: controller_deps,
    pic: true,
  ),
  dependencies: controller_deps,
)

subdir('models/reference')
subdir('simulator')
if build_tools
  subdir('fcbctl')
endif
