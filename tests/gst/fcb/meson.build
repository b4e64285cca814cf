subdir('control')
subdir('simsrc')
