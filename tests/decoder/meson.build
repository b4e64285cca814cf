subdir('parser')
if build_tools
  subdir('check')
endif
subdir('encode')
