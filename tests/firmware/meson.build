subdir('basic')
subdir('kernal')
