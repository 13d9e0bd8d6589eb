target_sources(liboctray PRIVATE c_locale.c clock.c decimal.c error.c file.c image.c sink.c suggest.c text.c workers.c)
