subdir('simulator')
subdir('models')
subdir('link')
subdir('transport')
subdir('share')
if build_tools
  subdir('fcbctl')
endif
