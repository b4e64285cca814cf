subdir('simulator')
subdir('models')
