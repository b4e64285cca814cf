benchmark_dep = dependency('benchmark', include_type: 'system')

executable('parser-benchmark', 'odd_captures.cpp', 'parser_benchmark.cpp', 'worst_inputs.cpp',
  dependencies: [encoder_dep, rasters_dep, benchmark_dep],
)

if build_fcb and build_plugins
  executable('control-benchmark', 'control_benchmark.cpp',
    cpp_args: '-DGST_FCB_PLUGIN_FILE="@0@"'.format(fcb_plugin.full_path()),
    dependencies: [plugin_deps, simulator_dep, benchmark_dep],
    link_depends: fcb_plugin,
  )
endif

if build_tools
  executable('check-benchmark', 'check_benchmark.cpp', dependencies: [check_dep, benchmark_dep])
endif

if build_plugins
  executable('pipeline-benchmark', 'pipeline_benchmark.cpp',
    cpp_args: '-DGST_FCB_PLUGIN_DIR="@0@"'.format(plugin_build_path[0]),
    dependencies: [encoder_dep],
    link_depends: bt656_plugin,
  )
endif
