# The stage 'guest' runs the rest of this folder.
v4l2_tests = executable('v4l2-tests', 'v4l2_test.cpp',
  dependencies: [check_dep, gtest_dep, gmock_dep],
  override_options: test_options,
)
test('v4l2', v4l2_tests, kwargs: test_defaults)
