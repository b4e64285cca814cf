subdir('bt656')
if build_fcb
  subdir('fcb')
endif
