captures_dep = declare_dependency(
  include_directories: root_include,
  link_with: static_library('captures', 'captures.cpp',
    include_directories: root_include,
    cpp_args: '-DGST_FCB_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
  ),
)
