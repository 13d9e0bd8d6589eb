octray_test(cost)
octray_test(noise)
octray_test(shapes)
