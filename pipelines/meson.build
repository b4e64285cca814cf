if build_fcb
  subdir('recorder')
endif
