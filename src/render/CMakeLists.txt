target_sources(liboctray PRIVATE camera.c silhouette.c film.c)
