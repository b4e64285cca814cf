# Unlike the other tests, this one takes longer to run than to optimise.
random_tests = executable('random-tests',
  'bit_moves.cpp',
  'draw.cpp',
  'judge.cpp',
  'lvds_link.cpp',
  'obstacle_test.cpp',
  'ordinary_pictures.cpp',
  'parallel_bus.cpp',
  'random_capture_test.cpp',
  'random_trace_test.cpp',
  'scenes.cpp',
  'transport_padding.cpp',
  'video_source.cpp',
  dependencies: [check_dep, gtest_dep],
  override_options: [get_option('b_sanitize') == 'none' ? 'optimization=2' : 'optimization=1'],
)

# Sanitizers and emulators are some thirty times slower.
random_defaults = test_defaults
if meson.is_cross_build() or get_option('b_sanitize') != 'none'
  random_defaults += {
    'env': {'BT656_DRAWS': '4', 'BT656_SMALL': '1'},
    'args': '--gtest_filter=-*.OfRareKinds*',
  }
endif
test('random', random_tests, kwargs: random_defaults)
