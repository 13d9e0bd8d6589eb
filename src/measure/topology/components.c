#include "measure/topology/components.h"

#include "measure/topology/parts.h"

#include <assert.h>

// ---- Listing

typedef struct listing {
    oct_parts parts;
    size_t wanted;
    uint64_t volume_to_beat;
    OCT_LIST(oct_component) found;
} listing;

static int larger_first(const void *a, const void *b) {
    const oct_component *first = a, *second = b;
    if (first->volume != second->volume)
        return first->volume > second->volume ? -1 : 1;
    for (int axis = 0; axis < 3; axis++)
        if (first->voxel.axis[axis] != second->voxel.axis[axis])
            return first->voxel.axis[axis] < second->voxel.axis[axis] ? -1 : 1;
    return 0;
}

static void keep_largest(listing *list) {
    if (list->found.count > 1)
        qsort(list->found.items, list->found.count, sizeof *list->found.items, larger_first);
    if (list->found.count >= list->wanted) {
        list->found.count = list->wanted;
        list->volume_to_beat = list->found.items[list->wanted - 1].volume;
    }
}

static oct_point voxel_of_member(const oct_parts *parts, const oct_parted *node, oct_point origin,
                                 uint32_t member) {
    int index = 0;
    while (node->division->first[index + 1] <= member)
        index++;
    const oct_parted cell = oct_parted_cell(parts, node, index);
    const uint32_t part = member - node->division->first[index];
    origin = oct_cell_origin(origin, cell.level, index);
    if (!cell.division)
        return oct_cell_origin(origin, cell.level - 2, __builtin_ctzll(cell.masks[part]));
    uint32_t first = 0;
    while (cell.division->parts[first] != part)
        first++;
    return voxel_of_member(parts, &cell, origin, first);
}

static void list_component(listing *list, const oct_parted *node, oct_point origin,
                           uint32_t member) {
    const oct_part_size *size = &node->division->sizes[node->division->parts[member]];
    if (size->volume <= list->volume_to_beat)
        return;
    oct_component found = {size->volume, size->bounds,
                           voxel_of_member(&list->parts, node, origin, member)};
    for (int axis = 0; axis < 3; axis++) {
        found.bounds.min.axis[axis] += origin.axis[axis];
        found.bounds.max.axis[axis] += origin.axis[axis];
    }
    if (!OCT_LIST_ADD(&list->found, found))
        oct_edit_job_refuse_for_heap(list->parts.ledger.job);
    else if (list->found.count / 2 >= list->wanted)
        keep_largest(list);
}

static void list_closed(listing *list, const oct_parted *node, oct_point origin) {
    const oct_division *division = node->division;
    if (!division || division->most_closed <= list->volume_to_beat ||
        oct_edit_job_has_ended(list->parts.ledger.job))
        return;
    // Closed parts are numbered downwards, in the order of their first members.
    for (uint32_t member = 0, next = division->count; next > division->open_count; member++)
        if (division->parts[member] == next - 1) {
            list_component(list, node, origin, member);
            next--;
        }
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_parted cell = oct_parted_cell(&list->parts, node, index);
        list_closed(list, &cell, oct_cell_origin(origin, cell.level, index));
    }
}

bool oct_find_components(const oct_tree *tree, oct_connectivity connectivity, size_t most_listed,
                         oct_components *found, const oct_context *context, oct_error *error) {
    oct_edit_job job = oct_edit_job_start(tree->pool, context, error);
    listing list = {.wanted = most_listed};
    const oct_parted root = oct_parts_find(&list.parts, &job, tree, connectivity, false);
    const uint64_t count = root.division ? root.division->closed_total : 0;
    const size_t listed = count < most_listed ? count : most_listed;
    if (listed > 0 &&
        oct_memo_table_spend(&list.parts.ledger, 3 * listed * sizeof(oct_component))) {
        list_closed(&list, &root, OCT_WORLD_ORIGIN);
        keep_largest(&list);
    }
    oct_parts_free(&list.parts);
    *found = (oct_components){count, list.found.items, list.found.count};
    if (job.is_refused) {
        free(found->largest);
        *found = (oct_components){0};
    }
    return !job.is_refused;
}

bool oct_count_cavities(const oct_tree *tree, oct_connectivity connectivity, uint64_t *count,
                        const oct_context *context, oct_error *error) {
    oct_edit_job job = oct_edit_job_start(tree->pool, context, error);
    oct_parts parts;
    const oct_connectivity dual = connectivity == OCT_BY_FACE ? OCT_BY_VERTEX : OCT_BY_FACE;
    const oct_parted root = oct_parts_find(&parts, &job, tree, dual, true);
    *count = root.division ? root.division->closed_total : 0;
    oct_parts_free(&parts);
    return !job.is_refused;
}

// ---- Dropping

enum { KEY_FLAGS = 3 * 64 }; // what a job's key has room for, beside the level

typedef struct sieve {
    oct_parts parts;
    oct_edit_job job;
    uint64_t min_volume;
} sieve;

static oct_node sifted(sieve *work, const oct_parted *node, const bool *is_kept);

static oct_node sifted_terminal(sieve *work, const oct_parted *node, const bool *is_kept) {
    uint64_t mask = 0;
    for (uint32_t part = 0; part < node->count; part++)
        mask |= is_kept[part] ? node->masks[part] : 0;
    return oct_pieces_voxels(&work->parts.pieces, node->node, mask);
}

static oct_node sifted_cells(sieve *work, const oct_parted *node, const bool *is_kept) {
    const oct_division *division = node->division;
    bool *is_member_kept = calloc(division->first[OCT_NODE_CELLS] + 1, sizeof *is_member_kept);
    if (!is_member_kept) {
        oct_edit_job_refuse_for_heap(&work->job);
        return OCT_EMPTY;
    }
    for (uint32_t member = 0; member < division->first[OCT_NODE_CELLS]; member++) {
        const uint32_t part = division->parts[member];
        is_member_kept[member] =
            part < node->count ? is_kept[part] : division->sizes[part].volume >= work->min_volume;
    }
    oct_node cells[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_parted cell = oct_parted_cell(&work->parts, node, index);
        cells[index] = sifted(work, &cell, is_member_kept + division->first[index]);
    }
    free(is_member_kept);
    return oct_node_from_cells(&work->job.maker, cells);
}

// `is_kept` has a flag for each open part.
static oct_node sifted(sieve *work, const oct_parted *node, const bool *is_kept) {
    if (!node->division)
        return sifted_terminal(work, node, is_kept);
    uint32_t kept = 0;
    uint64_t flags[KEY_FLAGS / 64] = {0};
    for (uint32_t part = 0; part < node->count; part++) {
        kept += is_kept[part];
        if (part < KEY_FLAGS)
            flags[part / 64] |= (uint64_t)is_kept[part] << part % 64;
    }
    if (kept == node->count && node->division->least_closed >= work->min_volume)
        return oct_node_retain(work->job.maker.pool, node->node);
    if ((kept == 0 && node->division->most_closed < work->min_volume) ||
        oct_edit_job_has_ended(&work->job))
        return OCT_EMPTY;
    const oct_edit_job_key key = {
        &node->node, 1, {node->level, (int64_t)flags[0], (int64_t)flags[1], (int64_t)flags[2]}};
    const bool has_key = node->count <= KEY_FLAGS;
    oct_node result = OCT_EMPTY;
    if (has_key && oct_edit_job_recall(&work->job, &key, &result))
        return result;
    result = sifted_cells(work, node, is_kept);
    if (has_key)
        oct_edit_job_remember(&work->job, &key, result);
    return result;
}

bool oct_drop_small_components(oct_tree *tree, oct_connectivity connectivity, uint64_t min_volume,
                               const oct_context *context, oct_error *error) {
    sieve work = {.job = oct_edit_job_start(tree->pool, context, error), .min_volume = min_volume};
    const oct_parted root = oct_parts_find(&work.parts, &work.job, tree, connectivity, false);
    assert(root.count == 0);
    const bool no_open_parts[1] = {false};
    const oct_node result = root.division ? sifted(&work, &root, no_open_parts) : OCT_EMPTY;
    oct_parts_free(&work.parts);
    return oct_edit_job_finish(&work.job, tree, result);
}
