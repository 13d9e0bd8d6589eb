// Outlines: where a gray node's voxels lie, cell by cell. Large nodes have theirs stored, with
// their materials, so that framing a camera and finding the lamps need not read every block.
#ifndef OCT_DISK_OUTLINE_H
#define OCT_DISK_OUTLINE_H

#include "disk/reader.h"

// Of a node of an even level.
typedef struct oct_outline {
    uint64_t filled, gray;          // the cells that are not empty, and those that are divided
    oct_box bounds[OCT_NODE_CELLS]; // of the voxels in each filled cell
} oct_outline;

typedef struct oct_material_set {
    uint64_t bits[4];
} oct_material_set;

static inline void oct_material_set_add(oct_material_set *set, uint32_t material) {
    set->bits[material / 64] |= (uint64_t)1 << material % 64;
}

static inline bool oct_material_set_has(const oct_material_set *set, uint32_t material) {
    return set->bits[material / 64] >> material % 64 & 1;
}

// These two agree.
void oct_outline_of_node(oct_outline *outline, const oct_pool *pool, oct_node node,
                         oct_point origin, int level);
void oct_outline_on_disk(oct_outline *outline, oct_disk_reader *reader, oct_code node);

bool oct_outline_write(oct_database *database, oct_code node, const oct_outline *outline,
                       const oct_material_set *materials, oct_error *error);
// False if none is stored.
bool oct_outline_read(oct_disk_reader *reader, oct_code node, oct_outline *outline,
                      oct_material_set *materials);

#endif
