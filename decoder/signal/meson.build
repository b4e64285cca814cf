decoder_sources += files(
  'catalogue.cpp',
  'code.cpp',
  'format.cpp',
  'layout.cpp',
  'standards.cpp',
)
