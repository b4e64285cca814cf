decoder_sources += files(
  'bit_lists.cpp',
  'catalogue.cpp',
  'code.cpp',
  'format.cpp',
  'layout.cpp',
  'standards.cpp',
  'storage.cpp',
)
