octray_test(faces)
