fcb_plugin_sources = files(
  'control/actions.cpp',
  'control/camera_meta.cpp',
  'control/control.cpp',
  'control/fcb_control.cpp',
  'control/messages.cpp',
  'control/preset.cpp',
  'control/properties.cpp',
  'control/values.cpp',
  'plugin.cpp',
)

fcb_plugin = shared_module('gstfcb', fcb_plugin_sources,
  cpp_args: plugin_args,
  dependencies: [plugin_deps, controller_dep],
  install: true,
  install_dir: plugin_install_dir,
)
plugins += fcb_plugin
