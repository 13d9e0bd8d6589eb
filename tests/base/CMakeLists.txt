octray_test(decimal)
octray_test(strings)
octray_test(text)
