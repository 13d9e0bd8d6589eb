octray_test(reference grid_walk.c ray_kinds.c)
octray_test(wide ray_kinds.c)
octray_test(ray)
