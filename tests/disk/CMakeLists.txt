octray_test(cache)
octray_test(search)
octray_test(march ../trace/ray_kinds.c)
