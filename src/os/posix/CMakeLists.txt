set(sources alarm.c clock.c handle.c locale.c memory.c path.c process.c program.c replace.c stream.c
            thread.c)
target_sources(liboctray PRIVATE ${sources})
target_link_libraries(liboctray PRIVATE rt ${CMAKE_DL_LIBS})

# The rest of src/ is compiled as ISO C, in which the standard headers declare nothing of POSIX.
set_source_files_properties(${sources} TARGET_DIRECTORY liboctray
                            PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
