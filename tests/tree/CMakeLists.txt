octray_test(census)
