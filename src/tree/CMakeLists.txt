target_sources(
  liboctray PRIVATE
  border.c census.c cursor.c external.c dedup.c neighbor.c node.c
  node_cache.c pool.c snapshot.c tree.c
  validate.c voxel_batch.c
  linear/code.c linear/df_read.c linear/df_write.c)
