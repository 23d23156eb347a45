window_tests = ['following']
