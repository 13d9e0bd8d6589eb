target_sources(
  liboctray PRIVATE
  linear.c merge.c neighbor.c outline.c quadtree.c raster.c regions.c slice.c)
