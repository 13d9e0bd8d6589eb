// Trees, from memory to disk and back. Errors do not name the file.
#ifndef OCT_DISK_TRANSFER_H
#define OCT_DISK_TRANSFER_H

#include "disk/database.h"
#include "disk/disk_tree.h"
#include "os/sink.h"

// A linear octree shares nothing, so a small tree of shared nodes could fill any disk.
#define OCT_DISK_MAX_LEAVES ((uint64_t)1 << 35)

// Adds a tree's summary, blocks and outlines to a new database.
bool oct_disk_write(oct_database *database, const oct_tree *tree, oct_error *error);

// Fills an empty tree, which the caller clears even on failure.
bool oct_disk_load(oct_disk_tree *stored, oct_tree *tree, const oct_context *context,
                   oct_error *error);
// The same with the voxels in a box that is not empty, and some of those around it.
bool oct_disk_load_part(oct_disk_tree *stored, oct_box part, oct_tree *tree, oct_error *error);

#endif
