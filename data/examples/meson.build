subdir('graphics')
subdir('music')
subdir('junior')
subdir('programs')
