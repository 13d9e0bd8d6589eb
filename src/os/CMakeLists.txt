target_sources(liboctray PRIVATE file.c path.c sink.c workers.c)
add_subdirectory(posix)
