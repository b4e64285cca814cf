subdir('simulator')
subdir('models')
subdir('link')
