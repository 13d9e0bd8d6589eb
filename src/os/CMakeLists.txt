target_sources(liboctray PRIVATE clock.c file.c locale.c sink.c workers.c)
