target_sources(
  liboctray PRIVATE
  border.c census.c cursor.c external.c memo.c neighbor.c node.c pool.c snapshot.c tree.c
  validate.c voxel_batch.c
  linear/code.c linear/df_read.c linear/df_write.c linear/twins.c)
