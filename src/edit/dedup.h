// Finds equal subtrees and keeps one of each. An edit makes one result for each node that it meets,
// so over a long chain of edits equal copies would multiply.
#ifndef OCT_EDIT_DEDUP_H
#define OCT_EDIT_DEDUP_H

#include "edit/edit.h"

// The voxels stay as they are.
bool oct_dedup_tree(oct_tree *tree, const oct_context *context, oct_error *error);

#endif
