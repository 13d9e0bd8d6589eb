target_sources(liboctray PRIVATE faces.c manifold.c pinch.c quad_forecast.c quads.c weld.c)
target_sources(liboctray PRIVATE cap.c cracks.c fill.c holes.c label.c lattice.c mesh.c paint.c
                                 surface.c topology.c touch.c voxelize.c winding.c)
