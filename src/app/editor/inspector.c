#include "app/editor/inspector.h"

#include "app/editor/pick.h"
#include "edit/morphology.h"
#include "tree/direction.h"

#include <string.h>

bool oct_cuts_equal(oct_cutting_plane a, oct_cutting_plane b) {
    if (!a.is_on || !b.is_on)
        return a.is_on == b.is_on;
    return a.axis == b.axis && a.position == b.position && a.hides_below == b.hides_below;
}

oct_box oct_cut_visible_box(oct_cutting_plane cut) {
    oct_box box = OCT_WORLD_BOX;
    if (cut.is_on)
        (cut.hides_below ? &box.min : &box.max)->axis[cut.axis] = cut.position;
    return oct_box_clipped(box, OCT_WORLD_BOX);
}

oct_shared_scene *oct_cut_scene(const oct_scene *scene, oct_cutting_plane cut,
                                const oct_tree *cropped, oct_error *error) {
    oct_shared_scene *copy = oct_shared_scene_copy(scene, error);
    if (!copy)
        return NULL;
    // The ground would otherwise rise to the plane.
    copy->scene.lighting.ground.height = oct_ground_height(scene);
    copy->scene.lighting.ground.has_height = true;
    oct_tree *voxels = &copy->scene.voxels;
    if (cropped) {
        oct_tree_clear(voxels);
        *voxels = oct_tree_copy(cropped);
    } else if (!oct_crop(voxels, oct_cut_visible_box(cut), NULL, error)) {
        oct_shared_scene_replace(&copy, NULL);
    }
    return copy;
}

// ---- The ray probe

// The marcher's t is a float, so planes crossed within this relative distance count as an edge.
static const double t_tolerance = 1.2e-7;

typedef struct probe_walk {
    oct_ray_probe *probe;
    const oct_tree *voxels;
    oct_picking_ray ray;
    oct_box last; // empty before the first leaf
} probe_walk;

// The distance to the box's far or near plane on the axis.
static double distance_to(const oct_picking_ray *ray, oct_box box, int axis, bool is_far) {
    const double slope = oct_vec3_at(ray->direction, axis);
    if (slope == 0)
        return is_far ? INFINITY : -INFINITY;
    const int32_t plane = ((slope > 0) == is_far ? box.max : box.min).axis[axis];
    return (plane - oct_vec3_at(ray->origin, axis)) / slope;
}

static double exit_distance(const oct_picking_ray *ray, oct_box box) {
    double distance = INFINITY;
    for (int axis = 0; axis < 3; axis++)
        distance = fmin(distance, distance_to(ray, box, axis, true));
    return distance;
}

static double entry_distance(const oct_picking_ray *ray, oct_box box) {
    double distance = 0;
    for (int axis = 0; axis < 3; axis++)
        distance = fmax(distance, distance_to(ray, box, axis, false));
    return distance;
}

// A larger neighbor may reach back past a plane that the ray crossed, so boxes alone cannot tell.
static oct_direction step_between(const oct_picking_ray *ray, oct_box from, oct_box to) {
    const double exit = exit_distance(ray, from);
    oct_direction direction = OCT_NO_DIRECTION;
    for (int axis = 0; axis < 3; axis++) {
        const bool rises = oct_vec3_at(ray->direction, axis) > 0;
        const bool is_past =
            to.min.axis[axis] >= from.max.axis[axis] || to.max.axis[axis] <= from.min.axis[axis];
        const bool reaches_past = rises ? to.max.axis[axis] > from.max.axis[axis]
                                        : to.min.axis[axis] < from.min.axis[axis];
        if (is_past ||
            (reaches_past && distance_to(ray, from, axis, true) - exit <= t_tolerance * exit))
            direction |= oct_face_direction(axis, rises);
    }
    return direction;
}

static void record_leaf(void *user, int lane, oct_point origin, int level) {
    (void)lane;
    probe_walk *state = user;
    const oct_picking_ray *ray = &state->ray;
    const oct_box box = oct_cell_box(origin, level);
    const oct_direction direction =
        oct_box_is_empty(state->last) ? OCT_NO_DIRECTION : step_between(ray, state->last, box);
    oct_probe_leaf leaf = {
        .origin = origin,
        .level = level,
        .is_solid = oct_tree_get(state->voxels, origin, NULL),
        .step = (oct_probe_step)oct_direction_label_count(direction),
        .entry = oct_vec3_add_scaled(ray->origin, ray->direction, entry_distance(ray, box))};
    for (int axis = 0, length = 0; axis < 3; axis++)
        if (oct_direction_step(direction, axis))
            leaf.direction[length++] =
                "LRDUBF"[2 * axis + (oct_direction_step(direction, axis) > 0)];
    state->last = box;
    state->probe->step_counts[leaf.step]++;
    if (state->probe->leaf_count < OCT_MAX_PROBE_LEAVES)
        state->probe->leaves[state->probe->leaf_count++] = leaf;
}

bool oct_ray_probe_trace(oct_ray_probe *probe, const oct_tree *voxels, const oct_pointer *pointer,
                         oct_error *error) {
    probe_walk state = {.probe = probe, .voxels = voxels, .ray = oct_pointer_ray(pointer)};
    oct_snapshot snapshot;
    if (!oct_snapshot_take(&snapshot, voxels, error))
        return false;
    memset(probe, 0, sizeof *probe);
    double distance = 0;
    probe->hit = oct_picking_ray_march(state.ray, &snapshot,
                                       &(oct_leaf_observer){record_leaf, &state}, &distance);
    oct_snapshot_release(&snapshot);
    probe->hit.distance = (float)distance;
    if (probe->hit.outcome == OCT_MISS)
        distance = probe->leaf_count > 0 ? exit_distance(&state.ray, state.last)
                                         : 2 * oct_camera_distance(&pointer->viewport.camera);
    probe->from = state.ray.origin;
    probe->to = oct_vec3_add_scaled(probe->from, state.ray.direction, distance);
    return true;
}
