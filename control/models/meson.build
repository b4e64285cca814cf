models_dep = declare_dependency(include_directories: root_include, dependencies: [protocol_dep, fmt_dep])
