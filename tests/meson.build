subdir('rasters')

if get_option('tests').allowed()
  gtest_dep = dependency('gtest', main: true, include_type: 'system')
  gmock_dep = dependency('gmock', include_type: 'system')

  test_env = environment({
    'GST_FCB_SOURCE_DIR': meson.project_source_root(),
    'GST_FCB_BUILD_DIR': meson.project_build_root(),
    'G_DEBUG': 'fatal-criticals',
    'GST_REGISTRY': meson.project_build_root() / 'test-registry.bin',
  })
  if build_plugins
    gst_check_dep = dependency('gstreamer-check-1.0', include_type: 'system')
    gst_app_dep = dependency('gstreamer-app-1.0', include_type: 'system')
    test_env.set('GST_PLUGIN_PATH', plugin_build_path)
    if get_option('b_sanitize') != 'none'
      # A sanitized plugin does not load into GStreamer's own scanner.
      test_env.set('GST_REGISTRY_FORK', 'no')
    endif
  endif

  # Tests take far longer to optimise than to run.
  test_options = ['optimization=0']
  test_defaults = {'protocol': 'gtest', 'env': test_env, 'timeout': 300}

  subdir('support')
  subdir('decoder')
  if build_tools
    subdir('guest')
  endif
  if build_fcb
    subdir('control')
  endif
  if build_plugins
    subdir('gst')
    subdir('pipelines')
  endif
endif

if build_fuzzers
  subdir('fuzz')
endif
if get_option('benchmarks').allowed()
  subdir('benchmarks')
endif
