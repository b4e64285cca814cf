settings_lib = static_library('fcb-settings',
  'names.cpp',
  'setting.cpp',
  'setting_table.cpp',
  'value.cpp',
  'value_text.cpp',
  include_directories: root_include,
  dependencies: fmt_dep,
  pic: true,
)
settings_dep = declare_dependency(
  link_with: settings_lib,
  include_directories: root_include,
  dependencies: fmt_dep,
)
