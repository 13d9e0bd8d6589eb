#include "app/editor/picking_ray.h"
#include "app/editor/state.h"
#include "tree/direction.h"

// The marcher's times are floats, and it takes planes crossed this close together for an edge.
static const double same_time = 1.2e-7;

typedef struct walk {
    oct_probe *probe;
    const oct_tree *voxels;
    oct_sight sight;
    oct_box last; // empty before the first leaf
} walk;

// The distance to the box's far or near plane on the axis.
static double distance_to(const oct_sight *sight, oct_box box, int axis, bool is_far) {
    const double slope = oct_dvec_at(sight->direction, axis);
    if (slope == 0)
        return is_far ? INFINITY : -INFINITY;
    const int32_t plane = ((slope > 0) == is_far ? box.max : box.min).axis[axis];
    return (plane - oct_dvec_at(sight->origin, axis)) / slope;
}

static double exit_distance(const oct_sight *sight, oct_box box) {
    double distance = INFINITY;
    for (int axis = 0; axis < 3; axis++)
        distance = fmin(distance, distance_to(sight, box, axis, true));
    return distance;
}

static double entry_distance(const oct_sight *sight, oct_box box) {
    double distance = 0;
    for (int axis = 0; axis < 3; axis++)
        distance = fmax(distance, distance_to(sight, box, axis, false));
    return distance;
}

// A larger neighbor may reach back past a plane that the ray crossed, so boxes alone cannot tell.
static oct_direction step_between(const oct_sight *sight, oct_box from, oct_box to) {
    const double exit = exit_distance(sight, from);
    oct_direction direction = OCT_NO_DIRECTION;
    for (int axis = 0; axis < 3; axis++) {
        const bool rises = oct_dvec_at(sight->direction, axis) > 0;
        const bool is_past =
            to.min.axis[axis] >= from.max.axis[axis] || to.max.axis[axis] <= from.min.axis[axis];
        const bool reaches_past = rises ? to.max.axis[axis] > from.max.axis[axis]
                                        : to.min.axis[axis] < from.min.axis[axis];
        if (is_past ||
            (reaches_past && distance_to(sight, from, axis, true) - exit <= same_time * exit))
            direction |= oct_face_direction(axis, rises);
    }
    return direction;
}

static void enter(void *user, int ray, oct_point origin, int level) {
    (void)ray;
    walk *state = user;
    const oct_sight *sight = &state->sight;
    const oct_box box = oct_cell_box(origin, level);
    const oct_direction direction =
        oct_box_is_empty(state->last) ? OCT_NO_DIRECTION : step_between(sight, state->last, box);
    oct_probe_leaf leaf = {
        .origin = origin,
        .level = level,
        .is_solid = oct_tree_get(state->voxels, origin, NULL),
        .step = (oct_probe_step)oct_direction_label_count(direction),
        .entry = oct_dvec_moved(sight->origin, sight->direction, entry_distance(sight, box))};
    for (int axis = 0, length = 0; axis < 3; axis++)
        if (oct_direction_step(direction, axis))
            leaf.direction[length++] =
                "LRDUBF"[2 * axis + (oct_direction_step(direction, axis) > 0)];
    state->last = box;
    state->probe->step_counts[leaf.step]++;
    if (state->probe->leaf_count < OCT_MAX_PROBE_LEAVES)
        state->probe->leaves[state->probe->leaf_count++] = leaf;
}

void oct_editor_follow_probe(oct_editor *editor) {
    oct_probe *probe = editor->probe;
    if (!probe)
        return;
    walk state = {.probe = probe,
                  .voxels = &editor->shown->scene.voxels,
                  .sight = oct_sight_of(&editor->probe_pointer)};
    oct_snapshot snapshot;
    oct_error error;
    if (!oct_snapshot_take(&snapshot, state.voxels, &error)) {
        oct_editor_say(editor, true, "Probe: %s", error.message);
        oct_editor_clear_probe(editor);
        return;
    }
    memset(probe, 0, sizeof *probe);
    double distance = 0;
    probe->hit =
        oct_sight_march(state.sight, &snapshot, &(oct_leaf_observer){enter, &state}, &distance);
    oct_snapshot_release(&snapshot);
    probe->hit.distance = (float)distance;
    if (probe->hit.outcome == OCT_MISS)
        distance = probe->leaf_count > 0
                       ? exit_distance(&state.sight, state.last)
                       : 2 * oct_camera_distance(&editor->probe_pointer.viewport.camera);
    probe->from = state.sight.origin;
    probe->to = oct_dvec_moved(probe->from, state.sight.direction, distance);
}

void oct_editor_send_probe(oct_editor *editor, const oct_pointer *pointer) {
    if (!editor->probe)
        editor->probe = malloc(sizeof *editor->probe);
    if (!editor->probe)
        oct_editor_say(editor, true, "Probe: out of memory");
    editor->probe_pointer = *pointer;
    oct_editor_follow_probe(editor);
}

void oct_editor_clear_probe(oct_editor *editor) {
    free(editor->probe);
    editor->probe = NULL;
}

const oct_probe *oct_editor_probe(const oct_editor *editor) {
    return editor->probe;
}
