window_tests = ['intake']
