models_sources += files(
  'json_file.cpp',
  'name_folding.cpp',
  'setting.cpp',
  'setting_table.cpp',
  'text_file.cpp',
  'value.cpp',
  'value_text.cpp',
)
