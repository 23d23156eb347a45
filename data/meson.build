subdir('app')
subdir('geo')
subdir('desktop')
