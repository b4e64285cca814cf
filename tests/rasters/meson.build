rasters_dep = declare_dependency(
  dependencies: decoder_dep,
  link_with: static_library('rasters', 'collector.cpp', 'raster.cpp',
    dependencies: decoder_dep,
    override_options: decoder_options,
    build_by_default: false,
  ),
)
