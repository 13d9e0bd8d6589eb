#include "trace/corner.h"

#include "trace/dda.h"
#include "tree/direction.h"

typedef struct corner_search {
    oct_voxel_lookup voxels;
    oct_direction direction;
    oct_node medium;
} corner_search;

static oct_entry moved(const corner_search *around, oct_point voxel, int axis) {
    const int step = oct_direction_step(around->direction, axis);
    voxel.axis[axis] += step;
    return (oct_entry){voxel, oct_face_of(axis, step < 0), false};
}

static bool is_open(corner_search *around, oct_point voxel) {
    return oct_node_identical(around->voxels.look(around->voxels.user, voxel), around->medium);
}

// Tries each order of the moves in `axes`, x first. The last move may enter any voxel.
static bool find_way(corner_search *around, oct_point from, unsigned axes, oct_entry *entry) {
    for (int axis = 0; axis < 3; axis++) {
        if (!(axes >> axis & 1))
            continue;
        *entry = moved(around, from, axis);
        const unsigned left = axes & ~(1U << axis);
        if (!left || (is_open(around, entry->voxel) && find_way(around, entry->voxel, left, entry)))
            return true;
    }
    return false;
}

// For a ray that crosses into `voxel` in a face, edge or vertex direction, or starts there.
static oct_entry resolve_entry(oct_voxel_lookup voxels, oct_point voxel, oct_direction direction,
                               oct_node medium) {
    oct_entry entry = {voxel, OCT_FACE_NONE, false};
    unsigned axes = 0;
    for (int axis = 0; axis < 3; axis++) {
        const int step = oct_direction_step(direction, axis);
        voxel.axis[axis] -= step;
        if (step) {
            axes |= 1U << axis;
            entry.face = oct_face_of(axis, step < 0);
        }
    }
    if (oct_direction_label_count(direction) < 2)
        return entry;

    corner_search around = {voxels, direction, medium};
    if (find_way(&around, voxel, axes, &entry))
        return entry;
    for (int axis = 0; axis < 3 && !entry.is_blocked; axis++) {
        if (!(axes >> axis & 1))
            continue;
        entry = moved(&around, voxel, axis);
        entry.is_blocked = !is_open(&around, entry.voxel);
        voxel = entry.voxel;
    }
    return entry;
}

oct_entry oct_entry_among(const oct_snapshot *snapshot, oct_voxel_lookup voxels,
                          const oct_dda_setup *setup, float t, oct_node medium) {
    oct_point voxel;
    oct_direction direction = OCT_NO_DIRECTION;
    for (int axis = 0; axis < 3; axis++) {
        const bool is_mirrored = setup->is_mirrored[axis];
        const vint slab = oct_dda_slab_at_or_first(&setup->dda, axis, t);
        voxel.axis[axis] = (int32_t)oct_world_coordinate(snapshot, axis, is_mirrored, slab);
        if (oct_dda_enters_at(&setup->dda, axis, slab, t))
            direction |= oct_face_direction(axis, !is_mirrored);
    }
    return resolve_entry(voxels, voxel, direction, medium);
}

static oct_node look_by_cursor(void *cursor, oct_point voxel) {
    return oct_cursor_look(cursor, voxel);
}

oct_entry oct_entry_at(const oct_cursor *near, const oct_dda_setup *setup, float t,
                       oct_node medium) {
    oct_cursor cursor = *near;
    return oct_entry_among(near->snapshot, (oct_voxel_lookup){look_by_cursor, &cursor}, setup, t,
                           medium);
}

oct_entry oct_ray_entry_at(const oct_cursor *near, const oct_ray *ray, float t, oct_node medium) {
    const oct_dda_setup setup = oct_dda_setup_ray(near->snapshot, (const vint *)ray->cell.axis,
                                                  ray->fraction, ray->direction);
    return oct_entry_at(near, &setup, t, medium);
}

oct_hit oct_entry_hit(const oct_entry *entry, oct_node leaf, float distance) {
    return (oct_hit){
        .outcome = oct_node_is_empty(leaf) ? OCT_HIT_EMPTY : OCT_HIT_SOLID,
        .distance = distance,
        .voxel = entry->voxel,
        .face = entry->face,
        .value = oct_node_value(leaf),
    };
}
