models_sources += files(
  'names.cpp',
  'setting.cpp',
  'setting_table.cpp',
  'value.cpp',
  'value_text.cpp',
)
