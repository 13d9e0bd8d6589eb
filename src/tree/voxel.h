// Coordinates and values. Space is right-handed with z up; voxel p fills [p, p + 1) on each axis.
#ifndef OCT_TREE_VOXEL_H
#define OCT_TREE_VOXEL_H

#include <stdbool.h>
#include <stdint.h>

enum {
    OCT_COORD_LIMIT = 500000, // voxels lie within plus and minus this, inclusive
    OCT_WORLD_LEVEL = 20,     // a cell of level L is 2^L voxels wide
    OCT_WORLD_MIN = -(1 << (OCT_WORLD_LEVEL - 1)),
};

// A solid voxel: 0xMMRRGGBB, a material index and an sRGB colour. Every value is a valid one.
typedef uint32_t oct_value;

static inline oct_value oct_value_of(uint32_t color, uint32_t material) {
    return material << 24 | color;
}

static inline uint32_t oct_value_color(oct_value value) {
    return value & 0xffffffU;
}

static inline uint32_t oct_value_material(oct_value value) {
    return value >> 24;
}

typedef struct oct_material_set {
    uint64_t bits[4];
} oct_material_set;

static inline void oct_material_set_add(oct_material_set *set, uint32_t material) {
    set->bits[material / 64] |= (uint64_t)1 << material % 64;
}

static inline bool oct_material_set_has(const oct_material_set *set, uint32_t material) {
    return set->bits[material / 64] >> material % 64 & 1;
}

typedef union oct_point {
    struct {
        int32_t x, y, z;
    };
    int32_t axis[3];
} oct_point;

// The voxels from `min` up to, and not including, `max`.
typedef struct oct_box {
    oct_point min, max;
} oct_box;

static inline bool oct_coord_in_range(int64_t coordinate) {
    return coordinate >= -OCT_COORD_LIMIT && coordinate <= OCT_COORD_LIMIT;
}

// For a box that is not empty, or is all zeros.
static inline bool oct_box_in_range(oct_box box) {
    for (int axis = 0; axis < 3; axis++)
        if (!oct_coord_in_range(box.min.axis[axis]) || !oct_coord_in_range(box.max.axis[axis] - 1))
            return false;
    return true;
}

static inline bool oct_box_is_empty(oct_box box) {
    return box.min.x >= box.max.x || box.min.y >= box.max.y || box.min.z >= box.max.z;
}

static inline bool oct_box_holds(oct_box box, oct_point voxel) {
    return voxel.x >= box.min.x && voxel.x < box.max.x && voxel.y >= box.min.y &&
           voxel.y < box.max.y && voxel.z >= box.min.z && voxel.z < box.max.z;
}

// Whether a box that is not empty lies within another.
static inline bool oct_box_holds_box(oct_box outer, oct_box inner) {
    return oct_box_holds(outer, inner.min) && inner.max.x <= outer.max.x &&
           inner.max.y <= outer.max.y && inner.max.z <= outer.max.z;
}

// Whether two boxes that are not empty share a voxel.
static inline bool oct_boxes_overlap(oct_box a, oct_box b) {
    for (int axis = 0; axis < 3; axis++)
        if (a.min.axis[axis] >= b.max.axis[axis] || b.min.axis[axis] >= a.max.axis[axis])
            return false;
    return true;
}

static inline oct_box oct_cell_box(oct_point origin, int level) {
    const int32_t size = 1 << level;
    return (oct_box){origin, {{origin.x + size, origin.y + size, origin.z + size}}};
}

// Places a cube of `level` whose low corner is a multiple of half its width, so that it is an
// aligned cell or 2x2x2 of them. Returns whether it holds `box`.
static inline bool oct_cube_around(oct_box box, int level, oct_point *origin) {
    const int32_t size = 1 << level;
    bool holds = true;
    for (int axis = 0; axis < 3; axis++) {
        origin->axis[axis] = box.min.axis[axis] & -((size + 1) / 2);
        holds = holds && box.max.axis[axis] <= origin->axis[axis] + size;
    }
    return holds;
}

static inline oct_point oct_point_minus(oct_point a, oct_point b) {
    return (oct_point){{a.x - b.x, a.y - b.y, a.z - b.z}};
}

#endif
