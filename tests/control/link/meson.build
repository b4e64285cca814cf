link_tests = executable('link-tests',
  'clone_test.cpp',
  'controller_bench.cpp',
  'controller_test.cpp',
  'fault_schedule_test.cpp',
  'framing_test.cpp',
  'guest_test.cpp',
  'port_test.cpp',
  'recovery_test.cpp',
  'scripted_camera.cpp',
  'serial_disguise.cpp',
  'session_test.cpp',
  'slow_link_test.cpp',
  cpp_args: '-DGST_FCB_MANUALS="@0@"'.format(meson.project_source_root() / '..' / 'shared' / 'manuals'),
  dependencies: [controller_dep, simulator_dep, gtest_dep, gmock_dep],
  export_dynamic: true,
  override_options: test_options,
)

left_out = ['Threaded*', 'FaultSchedules.*']
if get_option('b_sanitize') != 'none'
  # These sweep the values of code that the others run too, and would take most of the time.
  left_out += ['*.NoAllowedValue*', '*.TheLastOfAThousand*', '*.RepliesUpTo1200*', '*.AllSavedSettings*']
endif
test('link', link_tests, args: '--gtest_filter=-' + ':'.join(left_out), kwargs: test_defaults)
test('link-ports', link_tests, args: '--gtest_filter=Threaded*', suite: 'threaded',
  kwargs: test_defaults)
test('link-fault-schedules', link_tests, args: '--gtest_filter=FaultSchedules.*',
  kwargs: test_defaults + {'timeout': 1200})
