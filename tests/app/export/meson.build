window_tests = ['dialog']
