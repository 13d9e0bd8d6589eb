// The flood steps between units: the largest cells that are worth labeling as a whole.
// Those are terminal nodes, small nodes, and nodes that repeat themselves, such as a huge box's
// faces. All other nodes are entered only where the flood arrives.
#include "edit/connected.h"

#include "edit/node_components.h"
#include "edit/recolor.h"
#include "edit/shapes/shapes.h"
#include "edit/steps.h"
#include "tree/neighbor.h"

enum { SMALL_LEVEL = 4 };

// The flood's state in a unit. With both sets empty, it marks an ancestor of a reached unit.
typedef struct unit_state {
    uint64_t reached, waiting; // the components, and those of them that have not been spread from
} unit_state;

typedef struct cell_position {
    oct_point origin;
    int level;
} cell_position;

typedef struct flood_walk {
    oct_edit_job job;
    oct_node_components components;
    oct_snapshot snapshot;
    oct_hash_map states;  // by position
    oct_hash_map repeats; // by block
    OCT_LIST(cell_position) waiting;
} flood_walk;

static uint64_t key_of(cell_position at) {
    uint64_t key = (uint64_t)at.level / 2 + 1;
    for (int axis = 0; axis < 3; axis++)
        key = key << OCT_WORLD_LEVEL | (uint64_t)(at.origin.axis[axis] - OCT_WORLD_MIN) >> at.level;
    return key;
}

static void *add_to(flood_walk *work, oct_hash_map *map, uint64_t key) {
    // A hash map is at least a quarter full.
    if (!oct_edit_job_charge(&work->job, 4 * (sizeof key + map->value_bytes)))
        return NULL;
    void *value = oct_hash_map_add(map, key);
    if (!value)
        oct_edit_job_fail_no_memory(&work->job);
    return value;
}

static bool has_identical_cells(const oct_pool *pool, oct_node node) {
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        for (int other = 0; other < index && oct_node_is_gray(cells[index]); other++)
            if (oct_node_identical(cells[index], cells[other]))
                return true;
    return false;
}

static bool repeats_itself(flood_walk *work, oct_node inner) {
    bool *known = oct_hash_map_find(&work->repeats, oct_node_block(inner));
    if (!known) {
        known = add_to(work, &work->repeats, oct_node_block(inner));
        if (known)
            *known = has_identical_cells(work->snapshot.pool, inner);
    }
    return known && *known;
}

static bool can_be_unit(flood_walk *work, oct_node node, int level) {
    return !oct_node_is_inner(node) || ((level <= SMALL_LEVEL || repeats_itself(work, node)) &&
                                        oct_node_components_find(&work->components, node));
}

// The level of the unit that holds the cursor's cell, or -1 if the cell is divided into units.
static int unit_level(flood_walk *work, const oct_cursor *cursor) {
    for (int level = work->snapshot.level - 2; level >= cursor->level; level -= 2)
        if (can_be_unit(work, cursor->nodes[level / 2], level))
            return level;
    return -1;
}

static oct_node node_at(const oct_cursor *cursor) {
    return cursor->nodes[cursor->level / 2];
}

static void enter_cell(oct_cursor *cursor, int index) {
    oct_cursor_to_son(cursor, index / 8);
    oct_cursor_to_son(cursor, index % 8);
}

static void leave_cell(oct_cursor *cursor) {
    oct_cursor_to_father(cursor);
    oct_cursor_to_father(cursor);
}

static oct_cursor cursor_at(const flood_walk *work, cell_position at) {
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, &work->snapshot);
    const oct_point offset = oct_point_minus(at.origin, work->snapshot.origin);
    while (cursor.level > at.level)
        enter_cell(&cursor, oct_cell_index(offset, cursor.level - 2));
    return cursor;
}

// Marks the ancestors too, so that the result is built without a search.
static unit_state *state_at(flood_walk *work, cell_position at) {
    unit_state *known = oct_hash_map_find(&work->states, key_of(at));
    if (known)
        return known;
    if (at.level < OCT_WORLD_LEVEL && !state_at(work, (cell_position){at.origin, at.level + 2}))
        return NULL;
    return add_to(work, &work->states, key_of(at));
}

// Reaches a set of the cursor's cell, which lies in a unit of `level`.
static void reach(flood_walk *work, oct_cursor cursor, int level, uint64_t set) {
    while (cursor.level < level) {
        const int index = oct_cell_index(cursor.offset, cursor.level);
        leave_cell(&cursor);
        set = oct_component_set_of_cell(&work->components, node_at(&cursor), index, set);
    }
    const cell_position unit = {oct_cursor_origin(&cursor), level};
    unit_state *known = set ? state_at(work, unit) : NULL;
    if (!known || !(set & ~known->reached))
        return;
    if (!known->waiting && !OCT_LIST_ADD(&work->waiting, unit))
        oct_edit_job_fail_no_memory(&work->job);
    known->waiting |=
        oct_component_set_completed(&work->components, node_at(&cursor), set & ~known->reached);
    known->reached |= known->waiting;
}

// Spreads from a set of `node` to its equal-sized neighbor, which `next` points at.
static void spread(flood_walk *work, oct_node node, uint64_t set, oct_cursor *next,
                   oct_direction direction) {
    if (oct_node_is_empty(node_at(next)))
        return;
    const int level = unit_level(work, next);
    if (level >= 0) {
        reach(work, *next, level,
              oct_component_set_touched(&work->components, node, set, node_at(next), direction));
        return;
    }
    if (oct_edit_job_has_ended(&work->job))
        return;
    for (uint64_t left = oct_node_mask(node) & oct_cells_toward(direction); left;
         left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const uint64_t cell_set = oct_component_set_in_cell(&work->components, node, set, index);
        for (int i = 0; cell_set && i < work->components.direction_count; i++) {
            oct_direction beyond;
            const int beside = oct_cell_beside(index, work->components.directions[i], &beyond);
            if (beyond != direction)
                continue;
            enter_cell(next, beside);
            spread(work, oct_node_cell(work->snapshot.pool, node, index), cell_set, next,
                   work->components.directions[i]);
            leave_cell(next);
        }
    }
}

static void spread_from(flood_walk *work, cell_position unit) {
    unit_state *known = oct_hash_map_find(&work->states, key_of(unit));
    const uint64_t set = known->waiting;
    known->waiting = 0;
    const oct_cursor cursor = cursor_at(work, unit);
    for (int i = 0; i < work->components.direction_count; i++) {
        oct_cursor next = cursor;
        if (oct_eq_neighbor(&next, work->components.directions[i]))
            spread(work, node_at(&cursor), set, &next, work->components.directions[i]);
    }
}

static oct_node reached_voxels(flood_walk *work, oct_node node, cell_position at) {
    if (oct_node_is_empty(node) || work->job.builder.failed)
        return OCT_EMPTY;
    const unit_state *known = oct_hash_map_find(&work->states, key_of(at));
    if (!known)
        return OCT_EMPTY;
    if (known->reached)
        return oct_component_set_voxels(&work->components, node, known->reached);
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(work->snapshot.pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[index] = reached_voxels(
            work, cells[index],
            (cell_position){oct_cell_origin(at.origin, at.level - 2, index), at.level - 2});
    return oct_edit_job_keep_unchanged(&work->job, node,
                                       oct_node_from_cells(&work->job.builder, cells));
}

static void flood_from(flood_walk *work, oct_point seed) {
    const oct_cursor cursor = cursor_at(work, (cell_position){seed, 0});
    reach(work, cursor, unit_level(work, &cursor), UINT64_MAX);
    while (work->waiting.count && !oct_edit_job_has_ended(&work->job))
        spread_from(work, work->waiting.items[--work->waiting.count]);
}

// Keeps only the voxels that are connected to `seed`, whatever their values.
static bool keep_connected(oct_tree *tree, oct_point seed, oct_connectivity connectivity,
                           const oct_context *context, oct_error *error) {
    flood_walk work = {.job = oct_edit_job_start(tree->pool, context, error),
                       .states.value_bytes = sizeof(unit_state),
                       .repeats.value_bytes = sizeof(bool)};
    work.job.subject = "the flood";
    work.components = oct_node_components_start(&work.job, connectivity);
    if (!oct_snapshot_take(&work.snapshot, tree, error))
        oct_edit_job_abort(&work.job);
    else if (oct_tree_get(tree, seed, NULL))
        flood_from(&work, seed);
    const oct_node root =
        reached_voxels(&work, tree->root, (cell_position){OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL});
    oct_snapshot_release(&work.snapshot);
    oct_node_components_free(&work.components);
    oct_hash_map_free(&work.states);
    oct_hash_map_free(&work.repeats);
    free(work.waiting.items);
    return oct_edit_job_finish(&work.job, tree, root);
}

// ---- Selecting and filling

static oct_tree connected_voxels(oct_steps *steps, const oct_tree *tree, const oct_flood *flood) {
    oct_tree region = oct_tree_copy(tree);
    if (flood->within)
        oct_step_box(steps, &region, OCT_INTERSECT, *flood->within);
    oct_match match = {.by_color = true, .tolerance = flood->tolerance};
    if (flood->same_color && oct_tree_get(&region, flood->seed, &match.value))
        OCT_STEP(steps, oct_select_matching, &region, &region, &match);
    OCT_STEP(steps, keep_connected, &region, flood->seed, flood->connectivity);
    return region;
}

static bool reaches_side(oct_box part, oct_box whole) {
    for (int axis = 0; axis < 3; axis++)
        if (part.min.axis[axis] == whole.min.axis[axis] ||
            part.max.axis[axis] == whole.max.axis[axis])
            return true;
    return false;
}

static void fail_as_open(oct_steps *steps, oct_point seed) {
    if (steps->ok)
        steps->ok = oct_fail(steps->error, OCTRAY_BAD_ARGUMENT,
                             "the empty space at (%d, %d, %d) is open to the outside: close it, "
                             "or bound it by a box",
                             seed.x, seed.y, seed.z);
}

static oct_tree cavity(oct_steps *steps, const oct_tree *tree, const oct_flood *flood,
                       oct_value value) {
    oct_tree region = {.pool = tree->pool};
    if (oct_tree_get(tree, flood->seed, NULL))
        return region;
    // An empty voxel at a side of the tree's bounds has nothing between it and the outside.
    const oct_box box = flood->within ? *flood->within : oct_tree_bounds(tree);
    if (!flood->within && !oct_box_holds(box, flood->seed))
        fail_as_open(steps, flood->seed);
    const oct_shape shape = oct_box_shape(box);
    OCT_STEP(steps, oct_apply_shape, &region, &shape, (oct_brush){.value = value});
    oct_step_combine(steps, &region, OCT_CARVE, tree);
    OCT_STEP(steps, keep_connected, &region, flood->seed, flood->connectivity);
    if (!flood->within && reaches_side(oct_tree_bounds(&region), box))
        fail_as_open(steps, flood->seed);
    return region;
}

bool oct_select_connected(oct_tree *selection, const oct_tree *tree, const oct_flood *flood,
                          const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_tree region = connected_voxels(&steps, tree, flood);
    return oct_steps_finish(&steps, selection, &region);
}

bool oct_select_cavity(oct_tree *selection, const oct_tree *tree, const oct_flood *flood,
                       const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    oct_tree region = cavity(&steps, tree, flood, 0);
    return oct_steps_finish(&steps, selection, &region);
}

bool oct_flood_fill(oct_tree *tree, const oct_flood *flood, oct_brush brush,
                    const oct_context *context, oct_error *error) {
    oct_steps steps = oct_steps_start(tree->pool, context, error);
    const bool paints = oct_tree_get(tree, flood->seed, NULL);
    oct_tree region =
        paints ? connected_voxels(&steps, tree, flood) : cavity(&steps, tree, flood, brush.value);
    if (paints)
        OCT_STEP(&steps, oct_replace_matching, &region, &(oct_match){0}, brush);
    oct_tree filled = oct_tree_copy(tree);
    oct_step_combine(&steps, &filled, OCT_ADD, &region);
    oct_tree_clear(&region);
    return oct_steps_finish(&steps, tree, &filled);
}
