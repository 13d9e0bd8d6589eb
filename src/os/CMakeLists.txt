target_sources(liboctray PRIVATE file.c path.c workers.c)
add_subdirectory(posix)
