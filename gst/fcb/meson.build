fcb_plugin_sources = files(
  'control/actions.cpp',
  'control/camera_meta.cpp',
  'control/control.cpp',
  'control/fcb_control.cpp',
  'control/messages.cpp',
  'control/preset.cpp',
  'control/properties.cpp',
  'control/raster_check.cpp',
  'control/start_gate.cpp',
  'control/values.cpp',
  'plugin.cpp',
  'simsrc/fcb_sim_src.cpp',
  'simsrc/frame_pacer.cpp',
  'simsrc/sim_actions.cpp',
  'simsrc/sim_properties.cpp',
  'simsrc/simulated_camera.cpp',
  'simsrc/video_bus.cpp',
)

fcb_plugin = shared_module('gstfcb', fcb_plugin_sources,
  cpp_args: plugin_args,
  link_args: plugin_link_args,
  dependencies: [plugin_deps, controller_dep, share_dep, simulator_dep, encoder_dep],
  install: true,
  install_dir: plugin_install_dir,
)
plugins += fcb_plugin
