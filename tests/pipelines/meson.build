# These load the plugins into gst-launch-1.0 and Python, which carry no sanitizer run-time.
if build_fcb and build_tools and get_option('b_sanitize') == 'none'
  # Debian's own Python is the one that has the GStreamer bindings.
  system_python = find_program('/usr/bin/python3', 'python3')
  foreach name : ['recipes', 'recorder']
    test(name, system_python,
      args: ['-B', files('test_@0@.py'.format(name)), '--verbose'],
      env: test_env,
      suite: 'pipelines',
      timeout: 600,
    )
  endforeach
endif
