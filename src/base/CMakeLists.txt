target_sources(liboctray PRIVATE decimal.c error.c image.c suggest.c)
