target_sources(liboctray PRIVATE scene.c)
