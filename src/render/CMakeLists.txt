target_sources(liboctray PRIVATE film.c)
