// OpenVDB's leanest tree, a MaskTree, behind C calls. It runs on the calling thread alone.
#ifndef TESTS_BENCH_EDIT_VDB_H
#define TESTS_BENCH_EDIT_VDB_H

#ifdef __cplusplus
extern "C" {
#else
#include <stdbool.h>
#endif

struct vdb_tree;

struct vdb_tree *vdb_create(void);
struct vdb_tree *vdb_copy(const struct vdb_tree *tree);
void vdb_free(struct vdb_tree *tree);

void vdb_add_cube(struct vdb_tree *tree, const int corner[3], int width);
// Turns full nodes into tiles.
void vdb_prune(struct vdb_tree *tree);

void vdb_union(struct vdb_tree *tree, const struct vdb_tree *other);
void vdb_difference(struct vdb_tree *tree, const struct vdb_tree *other);
bool vdb_equal(const struct vdb_tree *a, const struct vdb_tree *b);

#ifdef __cplusplus
}
#endif

#endif
