link_tests = executable('link-tests',
  'bench.cpp',
  'controller_test.cpp',
  'fault_schedule_test.cpp',
  'protocol_test.cpp',
  'recovery_test.cpp',
  'session_test.cpp',
  dependencies: [controller_dep, simulator_dep, gtest_dep, gmock_dep],
  override_options: test_options,
)
test('link', link_tests, kwargs: test_defaults)
