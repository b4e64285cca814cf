unicode_dep = declare_dependency(
  link_with: static_library('unicode', 'utf8_converter.cpp',
    include_directories: root_include,
    pic: true,
  ),
)
