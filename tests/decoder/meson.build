subdir('parser')
if build_tools
  subdir('check')
  subdir('random')
endif
subdir('encode')
