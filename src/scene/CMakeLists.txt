target_sources(liboctray PRIVATE scene.c view.c)
