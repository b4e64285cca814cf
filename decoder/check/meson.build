check_sources = files('bus_word.cpp', 'capture_sample.cpp', 'checker.cpp')
check_deps = [encoder_dep, json_dep, dependency('libpng', include_type: 'system')]
subdir('input')
subdir('diagnosis')
subdir('analysis')
subdir('report')

check_lib = static_library('check', check_sources, dependencies: check_deps)
check_dep = declare_dependency(link_with: check_lib, dependencies: [encoder_dep])

subdir('cli')
