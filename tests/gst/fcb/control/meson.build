fcbcontrol_tests = executable('fcbcontrol-tests',
  'control_test.cpp',
  'frames_test.cpp',
  'link_properties_test.cpp',
  'preset_test.cpp',
  'rig.cpp',
  'state_change_test.cpp',
  cpp_args: [
    '-DGST_FCB_PRESET_FIXTURES="@0@"'.format(meson.current_source_dir() / 'presets'),
    '-DGST_FCB_PRESET_HOME="@0@"'.format(meson.current_build_dir() / 'preset-home'),
  ],
  dependencies: [
    plugin_deps, gst_app_dep, simulator_dep, gst_test_dep, gmock_dep,
    dependency('gstreamer-controller-1.0', include_type: 'system'),
  ],
  override_options: test_options,
)
test('fcbcontrol', fcbcontrol_tests, depends: plugins, suite: 'threaded', kwargs: test_defaults)

# A sanitized plugin does not load into a plain Python.
if build_tools and get_option('b_sanitize') == 'none'
  test('fcbcontrol-python', find_program('python_test.py'), args: fcbctl, depends: plugins,
    env: test_env, timeout: 300)
endif
