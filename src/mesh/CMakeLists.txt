target_sources(liboctray PRIVATE faces.c manifold.c pinch.c quad_forecast.c quads.c weld.c)
