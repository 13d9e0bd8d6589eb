pkg_check_modules(IO_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL libpng stb zlib)
target_link_libraries(liboctray PRIVATE PkgConfig::IO_LIBRARIES)
target_sources(liboctray PRIVATE hdr.c png.c)
