check_sources = files('checker.cpp')
subdir('input')
subdir('wires')
subdir('analysis')
subdir('report')

check_lib = static_library('check', check_sources,
  dependencies: [encoder_dep, json_dep, dependency('libpng', include_type: 'system')],
)
check_dep = declare_dependency(link_with: check_lib, dependencies: [encoder_dep])

subdir('cli')
