octray_test(scene)
