octray_test(decimal)
octray_test(file)
octray_test(text)
octray_test(workers)
