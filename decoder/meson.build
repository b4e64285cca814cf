decoder_sources = files(
  'picture/picture.cpp',
  'signal/catalogue.cpp',
  'signal/code.cpp',
  'signal/format.cpp',
  'signal/layout.cpp',
  'signal/standards.cpp',
)

decoder_lib = static_library('decoder', decoder_sources,
  include_directories: root_include,
  dependencies: [fmt_dep],
  pic: true,
)
decoder_dep = declare_dependency(
  link_with: decoder_lib,
  include_directories: root_include,
  dependencies: [fmt_dep, hwy_dep],
)
