#include "bench/edit/vdb.h"

#include <openvdb/openvdb.h>
#include <openvdb/tools/Prune.h>
#include <tbb/global_control.h>

struct vdb_tree {
    openvdb::MaskTree mask;
};

vdb_tree *vdb_create() {
    static const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
    return new vdb_tree;
}

vdb_tree *vdb_copy(const vdb_tree *tree) {
    return new vdb_tree(*tree);
}

void vdb_free(vdb_tree *tree) {
    delete tree;
}

void vdb_add_cube(vdb_tree *tree, const int corner[3], int width) {
    tree->mask.sparseFill(openvdb::CoordBBox::createCube(openvdb::Coord(corner), width), true);
}

void vdb_prune(vdb_tree *tree) {
    openvdb::tools::prune(tree->mask);
}

void vdb_union(vdb_tree *tree, const vdb_tree *other) {
    // Otherwise it expands its tiles wherever the other tree has nodes.
    const bool preserves_tiles = true;
    tree->mask.topologyUnion(other->mask, preserves_tiles);
}

void vdb_difference(vdb_tree *tree, const vdb_tree *other) {
    tree->mask.topologyDifference(other->mask);
}

bool vdb_equal(const vdb_tree *a, const vdb_tree *b) {
    vdb_tree rest(*a);
    vdb_difference(&rest, b);
    return rest.mask.activeVoxelCount() == 0 &&
           a->mask.activeVoxelCount() == b->mask.activeVoxelCount();
}
