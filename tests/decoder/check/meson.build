check_tests = executable('check-tests',
  'board.cpp',
  'clean_test.cpp',
  'pattern_test.cpp',
  'program_test.cpp',
  'raster_test.cpp',
  'text_dump_test.cpp',
  'wires_test.cpp',
  cpp_args: [
    '-DBT656_CHECK_PROGRAM="@0@"'.format(check_program.full_path()),
    '-DBT656_CHECK_FIXTURES="@0@"'.format(meson.current_source_dir() / 'fixtures'),
  ],
  dependencies: [check_dep, rasters_dep, captures_dep, json_dep, gtest_dep, gmock_dep],
  override_options: test_options,
)
# The program is a native one only where the tests are.
test('check', check_tests,
  args: meson.is_cross_build() ? ['--gtest_filter=-Program.*'] : [],
  depends: check_program,
  kwargs: test_defaults,
)
