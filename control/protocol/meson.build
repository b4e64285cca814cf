models_sources += files(
  'framer.cpp',
  'packet.cpp',
  'pelco_d.cpp',
  'visca.cpp',
)
