models_lib = static_library('fcb-models',
  'camera_side.cpp',
  'catalog.cpp',
  'conditions.cpp',
  'decode.cpp',
  'encode.cpp',
  'fields.cpp',
  'model.cpp',
  'pattern.cpp',
  'scale.cpp',
  'title.cpp',
  'video_mode.cpp',
  'cameras/common.cpp',
  'cameras/eh3400.cpp',
  'cameras/ev7520.cpp',
  'cameras/ex980.cpp',
  'cameras/generic.cpp',
  'cameras/hd.cpp',
  'cameras/pelco_d.cpp',
  'cameras/skoopia.cpp',
  dependencies: [protocol_dep, settings_dep],
  pic: true,
)
models_dep = declare_dependency(
  link_with: models_lib,
  dependencies: [protocol_dep, settings_dep],
)

subdir('reference')
