trace_tests = executable('trace-tests',
  'clock_test.cpp',
  'command_line_test.cpp',
  'limits_test.cpp',
  'memory_image_test.cpp',
  'real_tools_test.cpp',
  'table_test.cpp',
  'trace_bench.cpp',
  'waveform_test.cpp',
  cpp_args: '-DBT656_CHECK_PROGRAM="@0@"'.format(check_program.full_path()),
  dependencies: [input_dep, gtest_dep, gmock_dep, dependency('libzip', include_type: 'system')],
  override_options: test_options,
)

trace_test_args = []
if meson.is_cross_build()
  trace_test_args += '--gtest_filter=-*.Streams*:CommandLine.*'
elif get_option('b_sanitize') != 'none'
  trace_test_args += '--gtest_filter=-*.Streams*'
endif
test('traces', trace_tests, args: trace_test_args, depends: check_program, kwargs: test_defaults)
