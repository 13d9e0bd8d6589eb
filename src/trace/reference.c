// The marcher as Samet 1989 describes it: leave the leaf through a face, an edge or a vertex, find
// the neighbor of at least equal size in that direction, and descend if it is gray.
#include "trace/corner.h"
#include "trace/dda.h"
#include "trace/march.h"
#include "tree/neighbor.h"

static float leaf_exit_t(const oct_dda_setup *setup, const oct_cursor *leaf) {
    const oct_point origin = oct_cursor_origin(leaf);
    float t = INFINITY;
    for (int axis = 0; axis < 3; axis++) {
        const vint slab = oct_dda_coordinate(leaf->snapshot, axis, setup->is_mirrored[axis],
                                             (vint)origin.axis[axis]);
        const vint last_slab = slab | ((1U << leaf->level) - 1);
        t = vf_min(t, oct_dda_exit_t(&setup->dda, axis, last_slab));
    }
    return t;
}

// The face, edge or vertex of the leaf beyond which the voxel lies.
static oct_direction direction_to(const oct_cursor *leaf, oct_point voxel) {
    const oct_box box = oct_cell_box(oct_cursor_origin(leaf), leaf->level);
    oct_direction direction = OCT_NO_DIRECTION;
    for (int axis = 0; axis < 3; axis++) {
        if (voxel.axis[axis] < box.min.axis[axis])
            direction |= oct_face_direction(axis, false);
        else if (voxel.axis[axis] >= box.max.axis[axis])
            direction |= oct_face_direction(axis, true);
    }
    return direction;
}

oct_hit oct_march_ray(const oct_snapshot *snapshot, const oct_ray *ray, oct_node medium,
                      const oct_leaf_observer *observer) {
    const oct_hit miss = {.outcome = OCT_MISS};
    const oct_dda_setup setup =
        oct_dda_setup_ray(snapshot, (const vint *)ray->cell.axis, ray->fraction, ray->direction);
    const oct_t_range range =
        oct_dda_clip(&setup, snapshot, ray->t_max, !oct_node_is_empty(medium));
    if (!range.exists)
        return miss;

    oct_cursor cursor;
    oct_cursor_at_root(&cursor, snapshot);
    float t = range.begin;
    oct_entry entry = oct_entry_at(&cursor, &setup, t, medium);
    bool is_inside = oct_cursor_seek(&cursor, entry.voxel);
    while (is_inside) {
        oct_cursor_descend(&cursor, entry.voxel);
        if (observer)
            observer->enter(observer->user, 0, oct_cursor_origin(&cursor), cursor.level);
        const oct_node leaf = oct_cursor_leaf(&cursor);
        if (!oct_node_identical(leaf, medium))
            return oct_entry_hit(&entry, leaf, oct_dda_distance_at(&setup, t));

        t = leaf_exit_t(&setup, &cursor);
        if (t >= range.end)
            return miss;
        entry = oct_entry_at(&cursor, &setup, t, medium);
        is_inside = oct_gteq_neighbor(&cursor, direction_to(&cursor, entry.voxel));
    }
    // Only a ray in a medium gets outside the root, where all is empty.
    return oct_entry_hit(&entry, OCT_EMPTY, oct_dda_distance_at(&setup, t));
}
