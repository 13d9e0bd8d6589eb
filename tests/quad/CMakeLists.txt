octray_test(linear bitmap.c)
octray_test(neighbor bitmap.c model.c)
octray_test(regions bitmap.c)
octray_test(slice)
