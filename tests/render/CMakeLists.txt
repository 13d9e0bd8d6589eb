octray_test(camera)
octray_test(develop)
