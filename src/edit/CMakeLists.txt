target_sources(liboctray PRIVATE apply.c box.c forecast.c height_field.c memo.c noise.c round.c
                                 sampled.c shape.c)
