target_sources(liboctray PRIVATE blend.c change.c layers.c scene.c view.c)
