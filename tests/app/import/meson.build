window_tests = ['importing']
