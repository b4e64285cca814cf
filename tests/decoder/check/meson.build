check_tests = executable('check-tests',
  'board.cpp',
  'clean_test.cpp',
  'lvds_link_test.cpp',
  'pattern_test.cpp',
  'program_test.cpp',
  'raster_test.cpp',
  'short_trace_test.cpp',
  'storage_test.cpp',
  'undecodable_test.cpp',
  'wiring_test.cpp',
  cpp_args: [
    '-DBT656_CHECK_PROGRAM="@0@"'.format(check_program.full_path()),
    '-DBT656_CHECK_FIXTURES="@0@"'.format(meson.current_source_dir() / 'fixtures'),
  ],
  dependencies: [check_dep, rasters_dep, captures_dep, json_dep, gtest_dep, gmock_dep],
  override_options: test_options,
)

# Sanitizers and emulators are some thirty times slower, so they get one layout of each case.
check_test_args = []
if meson.is_cross_build() or get_option('b_sanitize') != 'none'
  check_cases = [
    'Layouts/*/0', 'PatternCheck.*', 'Raster.AFewLines*', 'WiringFaults.NamesTwo*',
    'WiringFaults.*FourLines', 'WiringFaults.*Later', 'WiringFaults.*DeadLane', 'WiringFaults.*Custom*',
    'ShortTraces.*', 'TriggerWindows.*', 'Undecodable.*', 'Link.*Inverted*',
  ]
  if not meson.is_cross_build()
    check_cases += ['Program.Keeps*', 'Program.WritesAPage*', 'Program.Reports*']
  endif
  check_test_args += '--gtest_filter=@0@-PatternCheck.AFewLines*:*.ShowFaultsOfOneCode*'.format(
    ':'.join(check_cases))
endif
test('check', check_tests, args: check_test_args, depends: check_program, kwargs: test_defaults)
