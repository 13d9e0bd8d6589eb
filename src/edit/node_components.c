#include "edit/node_components.h"

#include "edit/cell_planes.h"

#include <stdlib.h>

enum { MAX_COMPONENTS = 64, TOO_COMPLEX = -1 };

// An inner node's components, as a range of `found`.
typedef struct component_range {
    size_t first;
    int count; // or TOO_COMPLEX
} component_range;

oct_node_components oct_node_components_start(oct_edit_job *job, oct_connectivity connectivity) {
    oct_node_components components = {.job = job,
                                      .max_labels = (int)connectivity + 1,
                                      .by_block.value_bytes = sizeof(component_range)};
    for (oct_direction direction = 1; direction < 2 * OCT_R; direction++)
        if (!(direction & direction >> 3) &&
            oct_direction_label_count(direction) <= components.max_labels)
            components.directions[components.direction_count++] = direction;
    return components;
}

void oct_node_components_free(oct_node_components *components) {
    oct_hash_map_free(&components->by_block);
    free(components->found.items);
}

// ---- Cells

int oct_cell_beside(int index, oct_direction direction, oct_direction *beyond) {
    int beside = 0;
    *beyond = OCT_NO_DIRECTION;
    for (int axis = 0; axis < 3; axis++) {
        const int plane = oct_plane_of(axis, index) + oct_direction_step(direction, axis);
        if (plane < 0 || plane > 3)
            *beyond |= oct_face_direction(axis, plane > 3);
        beside |= oct_plane_index(axis, plane & 3);
    }
    return beside;
}

uint64_t oct_cells_toward(oct_direction direction) {
    uint64_t mask = UINT64_MAX;
    for (int axis = 0; axis < 3; axis++) {
        const int step = oct_direction_step(direction, axis);
        if (step)
            mask &= oct_plane_mask(axis, step > 0 ? 3 : 0);
    }
    return mask;
}

// The cells that the mask's cells touch in the node in `direction`, or with none, in their own.
static uint64_t cells_touched(const oct_node_components *components, uint64_t mask,
                              oct_direction direction) {
    for (int axis = 0; axis < 3; axis++) {
        const int step = oct_direction_step(direction, axis);
        if (step)
            mask = oct_plane_moved(mask, axis, step > 0 ? 3 : 0, step > 0 ? 0 : 3);
    }
    const int spare_labels = components->max_labels - oct_direction_label_count(direction);
    uint64_t within[4] = {mask, mask, mask, mask}; // by steps along at most so many more axes
    for (int axis = 0; axis < 3 && mask; axis++)
        for (int labels = spare_labels; labels > 0 && !oct_direction_step(direction, axis);
             labels--)
            within[labels] |=
                oct_cells_up(within[labels - 1], axis) | oct_cells_down(within[labels - 1], axis);
    return within[spare_labels];
}

// ---- Sets

static component_range range_of(const oct_node_components *components, oct_node inner) {
    return *(const component_range *)oct_hash_map_find(&components->by_block,
                                                       oct_node_block(inner));
}

static uint64_t whole_set(const oct_node_components *components, oct_node node) {
    return oct_node_is_inner(node)
               ? UINT64_MAX >> (MAX_COMPONENTS - range_of(components, node).count)
               : oct_node_mask(node);
}

uint64_t oct_component_set_in_cell(const oct_node_components *components, oct_node node,
                                   uint64_t set, int index) {
    if (!oct_node_is_inner(node))
        return set >> index & 1 ? UINT64_MAX : 0;
    const size_t first = range_of(components, node).first;
    uint64_t cell_set = 0;
    for (; set; set &= set - 1)
        cell_set |= components->found.items[first + (size_t)__builtin_ctzll(set)].sets[index];
    return cell_set;
}

uint64_t oct_component_set_of_cell(const oct_node_components *components, oct_node node, int index,
                                   uint64_t cell_set) {
    if (!cell_set || !oct_node_is_inner(node))
        return (uint64_t)(cell_set != 0) << index;
    const component_range found = range_of(components, node);
    uint64_t set = 0;
    for (int component = 0; component < found.count; component++)
        set |= (uint64_t)((components->found.items[found.first + (size_t)component].sets[index] &
                           cell_set) != 0)
               << component;
    return set;
}

uint64_t oct_component_set_completed(const oct_node_components *components, oct_node node,
                                     uint64_t set) {
    if (oct_node_is_inner(node))
        return set;
    const uint64_t mask = oct_node_mask(node);
    if (set && mask == UINT64_MAX)
        return mask;
    for (uint64_t before = 0; set != before && set != mask;) {
        before = set;
        set = cells_touched(components, set, OCT_NO_DIRECTION) & mask;
    }
    return set;
}

static uint64_t touched_by_cells(oct_node_components *components, oct_node node, uint64_t set,
                                 oct_node next, oct_direction direction) {
    const oct_pool *pool = components->job->builder.pool;
    const uint64_t all = whole_set(components, next);
    uint64_t touched = 0;
    for (uint64_t left = oct_node_mask(node) & oct_cells_toward(direction); left && touched != all;
         left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const uint64_t cell_set = oct_component_set_in_cell(components, node, set, index);
        const oct_node cell = oct_node_cell(pool, node, index);
        for (int i = 0; cell_set && i < components->direction_count; i++) {
            oct_direction beyond;
            const int beside = oct_cell_beside(index, components->directions[i], &beyond);
            if (beyond == direction)
                touched |= oct_component_set_of_cell(
                    components, next, beside,
                    oct_component_set_touched(components, cell, cell_set,
                                              oct_node_cell(pool, next, beside),
                                              components->directions[i]));
        }
    }
    return touched;
}

uint64_t oct_component_set_touched(oct_node_components *components, oct_node node, uint64_t set,
                                   oct_node next, oct_direction direction) {
    if (oct_node_is_empty(next))
        return 0;
    if (!oct_node_is_inner(node) && !oct_node_is_inner(next))
        return cells_touched(components, set, direction) & oct_node_mask(next);
    oct_edit_job *job = components->job;
    oct_node_key key = {
        .nodes = (const oct_node[]){node, next}, .count = 2, .tags = {(int64_t)set, direction}};
    oct_node known = OCT_EMPTY; // the job caches nodes, so a set is stored as a mask
    if (job->builder.failed || oct_edit_job_recall(job, &key, &known))
        return oct_node_mask(known);
    const uint64_t touched = touched_by_cells(components, node, set, next, direction);
    oct_edit_job_remember(job, &key, oct_node_uniform(touched, 0));
    return touched;
}

oct_node oct_component_set_voxels(oct_node_components *components, oct_node node, uint64_t set) {
    oct_edit_job *job = components->job;
    if (!set || set == whole_set(components, node))
        return set ? oct_node_retain(job->builder.pool, node) : OCT_EMPTY;
    if (!oct_node_is_inner(node)) {
        oct_value values[OCT_NODE_CELLS];
        oct_node_values(job->builder.pool, node, values);
        return oct_node_from_values(&job->builder, set, values);
    }
    oct_node_key key = {
        .nodes = &node, .count = 1, .tags = {(int64_t)set}, .policy = OCT_CACHE_ALWAYS};
    oct_node result = OCT_EMPTY;
    if (oct_edit_job_has_ended(job) || oct_edit_job_recall(job, &key, &result))
        return result;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(job->builder.pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[index] = oct_component_set_voxels(
            components, cells[index], oct_component_set_in_cell(components, node, set, index));
    return oct_edit_job_remember(job, &key, oct_node_from_cells(&job->builder, cells));
}

// ---- Finding

// Floods the node's cells from `seed`, and moves all that it reaches from `unreached` to
// `component`.
static void grow_component(oct_node_components *components, const oct_node *cells, int seed,
                           uint64_t *unreached, uint64_t *component) {
    component[seed] =
        oct_component_set_completed(components, cells[seed], unreached[seed] & -unreached[seed]);
    unreached[seed] &= ~component[seed];
    for (uint64_t waiting = (uint64_t)1 << seed; waiting;) {
        const int index = __builtin_ctzll(waiting);
        waiting &= waiting - 1;
        for (int i = 0; i < components->direction_count; i++) {
            oct_direction beyond;
            const int beside = oct_cell_beside(index, components->directions[i], &beyond);
            if (beyond || !unreached[beside])
                continue;
            const uint64_t fresh =
                unreached[beside] & oct_component_set_touched(components, cells[index],
                                                              component[index], cells[beside],
                                                              components->directions[i]);
            component[beside] |= oct_component_set_completed(components, cells[beside], fresh);
            unreached[beside] &= ~component[beside];
            waiting |= (uint64_t)(fresh != 0) << beside;
        }
    }
}

static uint64_t *add_component(oct_node_components *components) {
    const size_t capacity = components->found.capacity;
    if (!OCT_LIST_ADD(&components->found, (oct_node_component){{0}})) {
        oct_edit_job_fail_no_memory(components->job);
        return NULL;
    }
    const size_t growth = (components->found.capacity - capacity) * sizeof(oct_node_component);
    return growth == 0 || oct_edit_job_charge(components->job, growth)
               ? components->found.items[components->found.count - 1].sets
               : NULL;
}

static component_range find_range(oct_node_components *components, oct_node inner) {
    const component_range too_complex = {.count = TOO_COMPLEX};
    oct_node cells[OCT_NODE_CELLS];
    uint64_t unreached[OCT_NODE_CELLS];
    oct_node_cells(components->job->builder.pool, inner, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        if (!oct_node_components_find(components, cells[index]))
            return too_complex;
        unreached[index] = whole_set(components, cells[index]);
    }
    component_range found = {.first = components->found.count};
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        for (; unreached[index]; found.count++) {
            uint64_t *component = found.count < MAX_COMPONENTS ? add_component(components) : NULL;
            if (!component) {
                components->found.count = found.first;
                return too_complex;
            }
            grow_component(components, cells, index, unreached, component);
        }
    }
    return found;
}

bool oct_node_components_find(oct_node_components *components, oct_node node) {
    if (!oct_node_is_inner(node))
        return true;
    component_range *known = oct_hash_map_find(&components->by_block, oct_node_block(node));
    if (known)
        return known->count != TOO_COMPLEX;
    if (oct_edit_job_has_ended(components->job))
        return false;
    const component_range found = find_range(components, node);
    known = oct_hash_map_add(&components->by_block, oct_node_block(node));
    if (known)
        *known = found;
    else
        oct_edit_job_fail_no_memory(components->job);
    return known && found.count != TOO_COMPLEX;
}
