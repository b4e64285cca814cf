subdir('simulator')
subdir('models')
subdir('link')
subdir('share')
if build_tools
  subdir('fcbctl')
endif
