target_sources(
  liboctray PRIVATE
  census.c cursor.c dedup.c external.c neighbor.c node.c node_cache.c pool.c snapshot.c tree.c
  voxel_batch.c
  linear/code.c linear/df_read.c linear/df_write.c)
