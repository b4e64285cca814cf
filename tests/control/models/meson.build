models_test = executable('models-test',
  '../settings/setting_test.cpp',
  'catalog_test.cpp',
  'eh3400_test.cpp',
  'ev7520_test.cpp',
  'ev9500l_test.cpp',
  'ex980_test.cpp',
  'model_file_test.cpp',
  'model_test.cpp',
  'persistence_test.cpp',
  'shared_packets_test.cpp',
  'skoopia_test.cpp',
  'wire.cpp',
  'without_manual_test.cpp',
  dependencies: [reference_dep, gtest_dep, gmock_dep],
  override_options: test_options,
)
test('models', models_test, kwargs: test_defaults)

test('manual-coverage', find_program('walk_manuals.py'),
  args: [
    meson.project_source_root() / 'docs' / 'properties.md',
    meson.project_source_root() / '..' / 'shared' / 'manuals',
  ],
)
