octray_test(measure dense_topology.c ../edit/regions.c)
octray_test(components dense_topology.c ../edit/regions.c)
target_link_options(test_measure_components PRIVATE LINKER:--wrap=calloc,--wrap=realloc)
