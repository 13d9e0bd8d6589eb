octray_test(file)
octray_test(text)
