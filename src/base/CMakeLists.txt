target_sources(liboctray PRIVATE context.c decimal.c error.c hash_map.c image.c strings.c suggest.c)
