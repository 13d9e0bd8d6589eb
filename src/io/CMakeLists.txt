pkg_check_modules(IO_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL libpng libzstd stb zlib)
target_link_libraries(liboctray PRIVATE PkgConfig::IO_LIBRARIES)
target_sources(liboctray PRIVATE canvas.c format.c goxel.c hdr.c octomap.c png.c vox.c vox_bytes.c
                                 vox_chunks.c vox_graph.c vox_layers.c vox_material.c vox_place.c)
target_sources(liboctray PRIVATE csv.c csv_number.c csv_unit.c ray_csv.c)
target_sources(liboctray PRIVATE binvox.c header.c height_map.c)
target_sources(liboctray PRIVATE mask.c mask_stack.c placement.c png_read.c slice_png.c slice_svg.c)
target_sources(liboctray PRIVATE binvox_write.c glb_write.c losses.c mesh_export.c obj_write.c
                                 octomap_write.c palette.c ply_write.c quantize.c region.c
                                 stl_write.c vox_content.c vox_write.c writing.c)
target_sources(liboctray PRIVATE native_bulk.c native_chunks.c native_read.c native_records.c
                                 native_write.c octdb.c)

pkg_check_modules(ASSIMP REQUIRED IMPORTED_TARGET GLOBAL assimp)
target_link_libraries(liboctray PRIVATE PkgConfig::ASSIMP)
target_sources(liboctray PRIVATE child.c mesh_assimp.c mesh_assimp_files.c mesh_assimp_paint.c
                                 mesh_file.c mesh_kind.c mesh_text.c mesh_text_obj.c
                                 mesh_text_ply.c mesh_text_stl.c side_file.c)
