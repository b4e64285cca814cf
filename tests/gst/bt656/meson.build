bt656_plugin_tests = executable('bt656-plugin-tests',
  'card_test.cpp',
  'damage_test.cpp',
  'enc_test.cpp',
  'file_test.cpp',
  'harness.cpp',
  'lifecycle_test.cpp',
  'negotiation_test.cpp',
  'pipeline.cpp',
  'recording.cpp',
  'timing_test.cpp',
  'typefind_test.cpp',
  dependencies: [
    plugin_deps, gst_app_dep, gst_check_dep, encoder_dep, rasters_dep, captures_dep, gst_test_dep,
    gmock_dep,
  ],
  override_options: test_options,
)
test('bt656-plugin', bt656_plugin_tests, args: '--gtest_filter=-Outside*', depends: plugins,
  suite: 'threaded', kwargs: test_defaults)
test('bt656-plugin-captures', bt656_plugin_tests, args: '--gtest_filter=Outside*',
  depends: plugins, kwargs: test_defaults)
