if build_fcb
  subdir('fcb')
endif
