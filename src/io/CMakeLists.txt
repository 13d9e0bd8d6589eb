pkg_check_modules(IO_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL libpng libzstd stb zlib)
pkg_check_modules(ASSIMP REQUIRED IMPORTED_TARGET GLOBAL assimp)
target_link_libraries(liboctray PRIVATE PkgConfig::IO_LIBRARIES PkgConfig::ASSIMP)
target_sources(
  liboctray PRIVATE
  format.c losses.c text.c
  image/hdr.c image/height_map.c image/mask.c image/placement.c image/png.c image/slice_write.c
  mesh/assimp.c mesh/assimp_files.c mesh/assimp_paint.c mesh/export.c mesh/gltf.c mesh/import.c
  mesh/obj.c mesh/ply.c mesh/stl.c mesh/subprocess.c mesh/text.c mesh/text_obj.c mesh/text_ply.c
  mesh/text_stl.c
  native/bulk.c native/chunks.c native/native.c native/octdb.c native/records.c
  table/csv.c table/ray_csv.c
  vox/bytes.c vox/graph.c vox/material.c vox/palette.c vox/palette_tile_builder.c vox/place.c
  vox/quantize.c vox/vox.c vox/write.c
  voxel/binvox.c voxel/common.c voxel/goxel.c voxel/octomap.c)
