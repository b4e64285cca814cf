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

fcbctl_test_args = []
if get_option('b_sanitize') != 'none'
  fcbctl_test_args += '--gtest_filter=-*.RestoresWhatItDumped/*'
endif
test('fcbctl', fcbctl_test, args: fcbctl_test_args, depends: fcbctl, kwargs: test_defaults)
