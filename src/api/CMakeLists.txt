target_sources(liboctray PRIVATE open.c)
