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

parser_test_args = []
if meson.is_cross_build()
  # These push many megabytes through kernels that have tests of their own.
  parser_test_args += '--gtest_filter=-*.FindsEveryLayoutAfterLongNoise*:*.HostileInput*'
elif get_option('b_sanitize') != 'none'
  parser_test_args += '--gtest_filter=-*.FindsEveryLayoutAfterLongNoise*'
endif
test('parser', parser_tests, args: parser_test_args, kwargs: test_defaults)
