target_sources(liboctray PRIVATE clock.c error.c image.c workers.c)
