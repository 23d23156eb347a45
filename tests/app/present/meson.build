window_tests = ['presenting']
