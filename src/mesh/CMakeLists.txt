target_sources(
  liboctray PRIVATE
  extract/faces.c extract/manifold.c extract/quad_estimate.c extract/quads.c extract/weld.c
  voxelize/fill.c voxelize/holes.c voxelize/label.c voxelize/lattice.c voxelize/paint.c
  voxelize/surface.c voxelize/topology.c voxelize/touch.c voxelize/voxelize.c voxelize/winding.c)
