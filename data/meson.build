subdir('geo')
subdir('desktop')
