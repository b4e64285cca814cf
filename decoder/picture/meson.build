decoder_sources += files(
  'pattern.cpp', 'picture.cpp',
  'row_converter.cpp',
)
