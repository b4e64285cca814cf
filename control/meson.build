# What cameras understand, which the controller and the simulator share.
models_sources = []
subdir('protocol')
subdir('settings')
subdir('models')
models_dep = declare_dependency(
  link_with: static_library('fcb-models', models_sources,
    include_directories: root_include,
    dependencies: [fmt_dep, json_dep, unicode_dep],
    override_options: front_end_options,
    pic: true,
  ),
  include_directories: root_include,
  dependencies: fmt_dep,
)

subdir('transport')
subdir('endpoint')

controller_sources = []
subdir('session')
subdir('controller')
controller_dep = declare_dependency(
  link_with: static_library('fcb-controller', controller_sources,
    dependencies: transport_dep,
    override_options: front_end_options,
    pic: true,
  ),
  dependencies: transport_dep,
)

subdir('models/reference')
subdir('share')
subdir('simulator')
if build_tools
  subdir('fcbctl')
endif
