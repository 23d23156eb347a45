area_tests = {
}
