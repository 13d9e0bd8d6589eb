target_sources(liboctray PRIVATE cursor.c neighbor.c node.c pool.c snapshot.c tree.c voxel_batch.c)
