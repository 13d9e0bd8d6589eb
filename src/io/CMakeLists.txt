pkg_check_modules(IO_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL libpng stb zlib)
target_link_libraries(liboctray PRIVATE PkgConfig::IO_LIBRARIES)
target_sources(liboctray PRIVATE canvas.c format.c goxel.c hdr.c octomap.c png.c vox.c vox_bytes.c
                                 vox_chunks.c vox_graph.c vox_layers.c vox_material.c vox_place.c)
target_sources(liboctray PRIVATE csv.c csv_number.c ray_csv.c)
