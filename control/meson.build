subdir('protocol')
subdir('settings')
subdir('models')
subdir('session')
subdir('transport')
subdir('controller')
subdir('simulator')
if build_tools
  subdir('fcbctl')
endif
