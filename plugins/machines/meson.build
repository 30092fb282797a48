subdir('cbm')
subdir('c64')
subdir('vic20')
subdir('junior')
