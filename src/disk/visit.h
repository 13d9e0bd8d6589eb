// Visits to the leaves of a tree on disk, in the same order as in memory. A visitor may search with
// the same reader. Each goes on until the visitor returns false, and then so does it.
#ifndef OCT_DISK_VISIT_H
#define OCT_DISK_VISIT_H

#include "disk/outline.h"
#include "tree/border.h"

// As oct_tree_visit_leaves, for those of the `wanted` materials.
bool oct_disk_visit_leaves(oct_disk_reader *reader, const oct_material_set *wanted,
                           oct_leaf_visitor *visit, void *user);

// As oct_visit_border.
bool oct_disk_visit_border(oct_disk_reader *reader, oct_point origin, int level, int axis,
                           bool positive, oct_border_visitor *visit, void *user);

#endif
