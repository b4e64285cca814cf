parser_tests = executable('parser-tests',
  'damage_test.cpp',
  'detection_test.cpp',
  'frames_test.cpp',
  'kernels_test.cpp',
  'recovery_test.cpp',
  'signal_test.cpp',
  dependencies: [rasters_dep, captures_dep, gtest_dep, gmock_dep],
  override_options: test_options,
)
test('parser', parser_tests, kwargs: test_defaults)
