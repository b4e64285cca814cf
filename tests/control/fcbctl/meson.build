fcbctl_test = executable('fcbctl-test',
  'fcbctl_test.cpp',
  'model_file_command_test.cpp',
  'program.cpp',
  'share_command_test.cpp',
  cpp_args: [
    '-DFCBCTL_PATH="@0@"'.format(fcbctl.full_path()),
    '-DFCBCTL_TEST_DIR="@0@"'.format(meson.current_source_dir()),
  ],
  dependencies: [simulator_dep, json_dep, gtest_dep, gmock_dep],
  override_options: test_options,
)
test('fcbctl', fcbctl_test, depends: fcbctl, suite: 'threaded', kwargs: test_defaults)
