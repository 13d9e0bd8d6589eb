octray_test(scene)
octray_test(history)
octray_test(editing model.c)
