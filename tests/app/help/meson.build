window_tests = ['manual']
