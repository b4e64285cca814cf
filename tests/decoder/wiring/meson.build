wiring_tests = executable('wiring-tests',
  'bit_lists_test.cpp',
  'unpacker_test.cpp',
  'wiring_search_test.cpp',
  dependencies: [rasters_dep, gtest_dep, gmock_dep],
  override_options: test_options,
)
test('wiring', wiring_tests, kwargs: test_defaults)
