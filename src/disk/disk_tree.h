// A linear octree that stays on disk. Any number of threads search it, each through a reader of its
// own (disk/reader.h), and together they cache a bounded number of blocks.
//
// Damage may be met at any search. Searches do not fail: they find nothing from then on, and the
// tree remembers why. So call oct_disk_check before trusting what was found.
#ifndef OCT_DISK_DISK_TREE_H
#define OCT_DISK_DISK_TREE_H

#include "disk/summary.h"
#include "tree/snapshot.h"

typedef struct oct_disk_tree oct_disk_tree;
typedef struct oct_disk_reader oct_disk_reader;

// Takes the descriptor of a regular file, even if it fails. `name` is for oct_disk_check; other
// errors do not name the file.
oct_disk_tree *oct_disk_open(int descriptor, const char *name, oct_error *error);
// NULL may be closed too.
void oct_disk_close(oct_disk_tree *tree);

const oct_disk_summary *oct_disk_summary_of(const oct_disk_tree *tree);
// It borrows the tree. The pool holds none of its nodes.
oct_snapshot oct_disk_snapshot(oct_disk_tree *tree, oct_pool *pool);

// Sets the bytes that the readers' caches share. They start at 256 MiB, or at an eighth of the
// process's limit on data if that is less.
void oct_disk_set_cache_limit(oct_disk_tree *tree, size_t bytes);
// The bytes in the caches of the readers that are not in use.
size_t oct_disk_cached_bytes(oct_disk_tree *tree);

// A reader for the calling thread, to be given back soon. NULL once the tree has failed.
oct_disk_reader *oct_disk_borrow_reader(oct_disk_tree *tree);
// NULL may be given back too.
void oct_disk_return_reader(oct_disk_reader *reader);

// Remembers why a search went wrong, unless an earlier one did.
void oct_disk_fail(oct_disk_tree *tree, const oct_error *cause);
// Whether every search so far was sound. NULL, for voxels that are in memory, passes.
bool oct_disk_check(oct_disk_tree *tree, oct_error *error);
// The same, with an error that does not name the file.
bool oct_disk_check_unnamed(oct_disk_tree *tree, oct_error *error);

#endif
