target_sources(liboctray PRIVATE apply.c box.c cell_cache.c forecast.c height_field.c noise.c round.c
                                 sampled.c shape.c)
