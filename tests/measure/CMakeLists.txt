octray_test(measure dense_topology.c ../edit/regions.c)
octray_test(components dense_topology.c ../edit/regions.c)
octray_test(visibility ../edit/regions.c ../trace/grid_walk.c)
