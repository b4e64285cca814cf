encoder_tests = executable('encoder-tests',
  'encoder_test.cpp',
  'fault_injector_test.cpp',
  'packer_test.cpp',
  'pattern_test.cpp',
  dependencies: [encoder_dep, rasters_dep, captures_dep, gtest_dep, gmock_dep],
  override_options: test_options,
)
test('encoder', encoder_tests, kwargs: test_defaults)
