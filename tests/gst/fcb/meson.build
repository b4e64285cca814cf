subdir('control')
subdir('simsrc')

# A sanitized plugin does not load into a plain gst-launch-1.0.
if build_tools and get_option('b_sanitize') == 'none'
  test('steering', find_program('steering_test.py'), args: fcbctl, depends: plugins,
    env: test_env, suite: 'pipelines', timeout: 300)
endif
