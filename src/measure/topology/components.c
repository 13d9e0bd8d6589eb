// Lists, counts and filters the components that a labeling has found.
#include "measure/topology/topology.h"

#include "measure/topology/labeling.h"

#include <assert.h>

// ---- Listing

typedef struct component_list {
    oct_labeling labeling;
    size_t wanted;
    uint64_t volume_to_beat;
    OCT_LIST(oct_component) found;
} component_list;

static int larger_first(const void *a, const void *b) {
    const oct_component *first = a, *second = b;
    if (first->volume != second->volume)
        return first->volume > second->volume ? -1 : 1;
    for (int axis = 0; axis < 3; axis++)
        if (first->voxel.axis[axis] != second->voxel.axis[axis])
            return first->voxel.axis[axis] < second->voxel.axis[axis] ? -1 : 1;
    return 0;
}

static void keep_largest(component_list *list) {
    if (list->found.count > 1)
        qsort(list->found.items, list->found.count, sizeof *list->found.items, larger_first);
    if (list->found.count >= list->wanted) {
        list->found.count = list->wanted;
        list->volume_to_beat = list->found.items[list->wanted - 1].volume;
    }
}

static oct_point voxel_of_member(const oct_labeling *labeling, const oct_labeled_node *node,
                                 oct_point origin, uint32_t member) {
    int index = 0;
    while (node->partition->first[index + 1] <= member)
        index++;
    const oct_labeled_node cell = oct_labeled_cell(labeling, node, index);
    const uint32_t part = member - node->partition->first[index];
    origin = oct_cell_origin(origin, cell.level, index);
    if (!cell.partition)
        return oct_cell_origin(origin, cell.level - 2, __builtin_ctzll(cell.masks[part]));
    uint32_t first = 0;
    while (cell.partition->parts[first] != part)
        first++;
    return voxel_of_member(labeling, &cell, origin, first);
}

static void list_component(component_list *list, const oct_labeled_node *node, oct_point origin,
                           uint32_t member) {
    const oct_part_size *size = &node->partition->sizes[node->partition->parts[member]];
    if (size->volume <= list->volume_to_beat)
        return;
    oct_component found = {size->volume, size->bounds,
                           voxel_of_member(&list->labeling, node, origin, member)};
    for (int axis = 0; axis < 3; axis++) {
        found.bounds.min.axis[axis] += origin.axis[axis];
        found.bounds.max.axis[axis] += origin.axis[axis];
    }
    if (!OCT_LIST_ADD(&list->found, found))
        oct_edit_job_fail_no_memory(list->labeling.job);
    else if (list->found.count / 2 >= list->wanted)
        keep_largest(list);
}

static void list_closed(component_list *list, const oct_labeled_node *node, oct_point origin) {
    const oct_partition *partition = node->partition;
    if (!partition || partition->max_closed <= list->volume_to_beat ||
        oct_edit_job_has_ended(list->labeling.job))
        return;
    // Closed parts are numbered downwards, in the order of their first members.
    for (uint32_t member = 0, next = partition->count; next > partition->open_count; member++)
        if (partition->parts[member] == next - 1) {
            list_component(list, node, origin, member);
            next--;
        }
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_labeled_node cell = oct_labeled_cell(&list->labeling, node, index);
        list_closed(list, &cell, oct_cell_origin(origin, cell.level, index));
    }
}

bool oct_find_components(const oct_tree *tree, oct_connectivity connectivity, size_t max_listed,
                         oct_components *found, const oct_context *context, oct_error *error) {
    oct_edit_job job = oct_edit_job_start(tree->pool, context, error);
    component_list list = {.wanted = max_listed};
    const oct_labeled_node root = oct_labeling_run(&list.labeling, &job, tree, connectivity, false);
    const uint64_t count = root.partition ? root.partition->closed_total : 0;
    const size_t listed = count < max_listed ? count : max_listed;
    if (listed > 0 && oct_edit_job_charge(&job, 3 * listed * sizeof(oct_component))) {
        list_closed(&list, &root, OCT_WORLD_ORIGIN);
        keep_largest(&list);
    }
    oct_labeling_free(&list.labeling);
    *found = (oct_components){count, list.found.items, list.found.count};
    if (job.has_error) {
        free(found->largest);
        *found = (oct_components){0};
    }
    return !job.has_error;
}

bool oct_count_cavities(const oct_tree *tree, oct_connectivity connectivity, uint64_t *count,
                        const oct_context *context, oct_error *error) {
    oct_edit_job job = oct_edit_job_start(tree->pool, context, error);
    oct_labeling labeling;
    const oct_connectivity dual = connectivity == OCT_BY_FACE ? OCT_BY_VERTEX : OCT_BY_FACE;
    const oct_labeled_node root = oct_labeling_run(&labeling, &job, tree, dual, true);
    *count = root.partition ? root.partition->closed_total : 0;
    oct_labeling_free(&labeling);
    return !job.has_error;
}

// ---- Dropping

enum { KEY_FLAGS = 3 * 64 }; // what a cache key has room for, beside the level

typedef struct size_filter {
    oct_labeling labeling;
    oct_edit_job job;
    uint64_t min_volume;
} size_filter;

static oct_node filtered(size_filter *work, const oct_labeled_node *node, const bool *is_kept);

static oct_node filtered_cells(size_filter *work, const oct_labeled_node *node,
                               const bool *is_kept) {
    const oct_partition *partition = node->partition;
    bool *is_member_kept = calloc(partition->first[OCT_NODE_CELLS] + 1, sizeof *is_member_kept);
    if (!is_member_kept) {
        oct_edit_job_fail_no_memory(&work->job);
        return OCT_EMPTY;
    }
    for (uint32_t member = 0; member < partition->first[OCT_NODE_CELLS]; member++) {
        const uint32_t part = partition->parts[member];
        is_member_kept[member] =
            part < node->count ? is_kept[part] : partition->sizes[part].volume >= work->min_volume;
    }
    oct_node cells[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_labeled_node cell = oct_labeled_cell(&work->labeling, node, index);
        cells[index] = filtered(work, &cell, is_member_kept + partition->first[index]);
    }
    free(is_member_kept);
    return oct_node_from_cells(&work->job.builder, cells);
}

// `is_kept` has a flag for each open part.
static oct_node filtered(size_filter *work, const oct_labeled_node *node, const bool *is_kept) {
    if (!node->partition) {
        uint64_t mask = 0;
        for (uint32_t part = 0; part < node->count; part++)
            mask |= is_kept[part] ? node->masks[part] : 0;
        return oct_component_set_voxels(&work->labeling.components, node->node, mask);
    }
    uint32_t kept = 0;
    uint64_t flags[KEY_FLAGS / 64] = {0};
    for (uint32_t part = 0; part < node->count; part++) {
        kept += is_kept[part];
        if (part < KEY_FLAGS)
            flags[part / 64] |= (uint64_t)is_kept[part] << part % 64;
    }
    if (kept == node->count && node->partition->min_closed >= work->min_volume)
        return oct_node_retain(work->job.builder.pool, node->node);
    if ((kept == 0 && node->partition->max_closed < work->min_volume) ||
        oct_edit_job_has_ended(&work->job))
        return OCT_EMPTY;
    oct_node_key key = {
        .nodes = &node->node,
        .count = 1,
        .tags = {node->level, (int64_t)flags[0], (int64_t)flags[1], (int64_t)flags[2]},
        .policy = oct_cache_if(node->count <= KEY_FLAGS)};
    oct_node result = OCT_EMPTY;
    if (oct_edit_job_recall(&work->job, &key, &result))
        return result;
    return oct_edit_job_remember(&work->job, &key, filtered_cells(work, node, is_kept));
}

bool oct_drop_small_components(oct_tree *tree, oct_connectivity connectivity, uint64_t min_volume,
                               const oct_context *context, oct_error *error) {
    size_filter work = {.job = oct_edit_job_start(tree->pool, context, error),
                        .min_volume = min_volume};
    const oct_labeled_node root =
        oct_labeling_run(&work.labeling, &work.job, tree, connectivity, false);
    assert(root.count == 0);
    const bool no_open_parts[1] = {false};
    const oct_node result = root.partition ? filtered(&work, &root, no_open_parts) : OCT_EMPTY;
    oct_labeling_free(&work.labeling);
    return oct_edit_job_finish(&work.job, tree, result);
}
