octray_test(canvas)
octray_test(goxel reading.c)
octray_test(octomap reading.c)
octray_test(pictures)
octray_test(real_files)
octray_test(vox reading.c vox_builder.c)

target_link_libraries(test_io_pictures PRIVATE PkgConfig::IO_LIBRARIES)
target_link_libraries(test_io_vox PRIVATE PkgConfig::IO_LIBRARIES)
