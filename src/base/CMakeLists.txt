target_sources(liboctray PRIVATE context.c decimal.c error.c image.c strings.c suggest.c)
