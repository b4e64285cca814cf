decoder_sources += files(
  'picture.cpp',
  'row_converter.cpp',
)
