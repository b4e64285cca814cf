encoder_lib = static_library('encoder',
  files('encoder.cpp', 'fault_injector.cpp', 'line_shaper.cpp', 'packer.cpp',
    'raster_choice.cpp', 'row_packer.cpp'),
  dependencies: decoder_dep,
  pic: true,
)
encoder_dep = declare_dependency(link_with: encoder_lib, dependencies: decoder_dep)
