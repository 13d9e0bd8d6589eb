pkg_check_modules(DISK_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL sqlite3 zlib)
target_link_libraries(liboctray PRIVATE PkgConfig::DISK_LIBRARIES)
target_sources(liboctray PRIVATE block.c cache.c database.c disk_tree.c handle_vfs.c load.c
                                 outline.c reader.c visit.c write.c)
