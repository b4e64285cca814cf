benchmark_dep = dependency('benchmark', include_type: 'system')

executable('parser-benchmark', 'parser_benchmark.cpp', dependencies: [rasters_dep, benchmark_dep])
