window_tests = []
