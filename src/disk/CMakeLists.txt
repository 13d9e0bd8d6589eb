pkg_check_modules(DISK_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL sqlite3 zlib)
target_link_libraries(liboctray PRIVATE PkgConfig::DISK_LIBRARIES)
target_sources(liboctray PRIVATE block.c block_writer.c cache.c database.c handle_vfs.c
                                 disk_tree.c load.c outline.c reader.c summary.c visit.c write.c)
