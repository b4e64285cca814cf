captures_dep = declare_dependency(
  include_directories: root_include,
  link_with: static_library('captures', 'captures.cpp',
    include_directories: root_include,
    cpp_args: '-DGST_FCB_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
  ),
)

if build_plugins
  # In place of gtest_dep: a main() that starts GStreamer and fails on leaked objects.
  gst_test_deps = [gst_dep, dependency('gtest', include_type: 'system')]
  gst_test_sources = ['gstreamer_main.cpp', 'library_leaks.cpp']
  if get_option('b_sanitize') == 'thread'
    gst_test_sources += 'glib_locks.cpp'
  endif
  gst_test_dep = declare_dependency(
    dependencies: gst_test_deps,
    link_whole: static_library('gstreamer-main', gst_test_sources,
      include_directories: root_include,
      dependencies: gst_test_deps,
      # glib_locks.cpp must be the first to include glib.h.
      override_options: test_options + ['unity=off'],
    ),
  )
endif
