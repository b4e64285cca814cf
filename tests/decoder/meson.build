subdir('parser')
