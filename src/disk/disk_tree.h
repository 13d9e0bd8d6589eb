// The out-of-core tree (tree/external.h) of an .octdb file: a linear octree in SQLite.
//
// Any number of threads search it, each through a reader of its own (disk/reader.h), and together
// they cache a bounded number of blocks. Errors do not name the file.
#ifndef OCT_DISK_DISK_TREE_H
#define OCT_DISK_DISK_TREE_H

#include "disk/database.h"
#include "tree/external.h"

// A linear octree shares nothing, so a small DAG could fill any disk.
#define OCT_DISK_MAX_LEAVES ((uint64_t)1 << 35)

typedef struct oct_disk_reader oct_disk_reader;

// Adds a tree's summary, blocks and outlines to a new database.
bool oct_disk_write(oct_database *database, const oct_tree *tree, oct_error *error);

// Takes the handle of a regular file, even if it fails. The caller releases the result. The
// functions below take only trees that come from here.
oct_external_tree *oct_disk_open(oct_handle file, const char *name, oct_error *error);

// Sets the bytes that the readers' caches share. They start at 256 MiB, or at an eighth of the
// process's limit on data if that is less.
void oct_disk_set_cache_limit(oct_external_tree *external, size_t bytes);
// The bytes in the caches of the readers that are not in use.
size_t oct_disk_cached_bytes(oct_external_tree *external);

// A reader for the calling thread, to be returned soon. NULL once the tree has failed.
oct_disk_reader *oct_disk_borrow_reader(oct_external_tree *external);
// Accepts NULL.
void oct_disk_return_reader(oct_disk_reader *reader);

// These are the tree's methods.
bool oct_disk_check(oct_external_tree *external, oct_error *error);
bool oct_disk_load(oct_external_tree *external, oct_box box, oct_tree *loaded,
                   const oct_context *context, oct_error *error);
void oct_disk_cell_bounds(oct_external_tree *external, oct_point origin, int level,
                          oct_cell_bounds *cells);
bool oct_disk_visit_leaves(oct_external_tree *external, const oct_material_set *wanted,
                           oct_external_leaf_visitor *visit, void *user);
bool oct_disk_visit_border(const oct_external_leaf *leaf, int axis, bool positive,
                           oct_border_visitor *visit, void *user);

#endif
