subdir('simulator')
subdir('models')
subdir('link')
if build_tools
  subdir('fcbctl')
endif
