subdir('parser')
if build_tools
  subdir('check')
  subdir('random')
  subdir('traces')
endif
subdir('encode')
subdir('wiring')
