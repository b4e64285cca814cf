subdir('protocol')
subdir('session')
subdir('transport')
