target_sources(liboctray PRIVATE apply.c box.c forecast.c height_field.c noise.c round.c
                                 sampled.c shape.c)
target_sources(liboctray PRIVATE affine.c boolean.c job.c overlay.c readdress.c reorient.c resample.c
                                 slide.c transform.c variation.c)
target_sources(liboctray PRIVATE connected.c extrude.c flood.c morphology.c pieces.c recolor.c
                                 share.c steps.c)
target_sources(liboctray PRIVATE prism.c)
