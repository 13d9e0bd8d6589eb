#include "measure/topology/labeling.h"

#include "base/union_find.h"
#include "tree/masks.h"

enum {
    // Only a huge repeating pattern has more in one node, and each level multiplies them by 16.
    MAX_MEMBERS = 1 << 24,
    MAX_TERMINAL_PARTS = OCT_NODE_CELLS / 2,
};

// An inner node, while it is being labeled.
typedef struct node_labeling {
    oct_labeled_node cells[OCT_NODE_CELLS];
    uint64_t masks[OCT_NODE_CELLS][MAX_TERMINAL_PARTS];
    uint32_t first[OCT_NODE_CELLS + 1];
    uint32_t *parents; // the members' union-find forest
    uint8_t *sides;    // of each set, at its root
} node_labeling;

static void list_pairs(oct_labeling *labeling) {
    oct_cell_pair pairs[OCT_NODE_CELLS * OCT_DIRECTION_COUNT];
    oct_direction beyond[OCT_NODE_CELLS * OCT_DIRECTION_COUNT];
    int count = 0, listed = 0;
    for (int labels = 1; labels <= 3; labels++)
        for (int i = 0; i < labeling->components.direction_count * OCT_NODE_CELLS; i++) {
            const oct_direction direction = labeling->components.directions[i / OCT_NODE_CELLS];
            if (oct_direction_label_count(direction) != labels)
                continue;
            const int index = i % OCT_NODE_CELLS;
            const int beside = oct_cell_beside(index, direction, &beyond[count]);
            if (beyond[count] || index < beside)
                pairs[count++] =
                    (oct_cell_pair){(uint8_t)index, (uint8_t)beside, (uint8_t)direction};
        }
    for (oct_direction direction = 0; direction < OCT_DIRECTION_CODES; direction++) {
        for (int i = 0; i < count; i++)
            if (beyond[i] == direction)
                labeling->pairs[listed++] = pairs[i];
        labeling->first_pair[direction + 1] = listed;
    }
}

static uint8_t sides_reached(uint64_t mask) {
    oct_direction sides = OCT_NO_DIRECTION;
    for (int axis = 0; axis < 3; axis++)
        sides |= (mask & oct_plane_mask(axis, 0) ? oct_face_direction(axis, false) : 0) |
                 (mask & oct_plane_mask(axis, 3) ? oct_face_direction(axis, true) : 0);
    return (uint8_t)sides;
}

static uint32_t label_terminal(const oct_labeling *labeling, oct_node node, uint64_t *masks) {
    uint64_t left = labeling->of_empty_space ? ~oct_node_mask(node) : oct_node_mask(node);
    if (left == UINT64_MAX) {
        masks[0] = left;
        return 1;
    }
    uint32_t count = 0;
    for (; left; left &= ~masks[count++])
        masks[count] = oct_component_set_completed(&labeling->components, oct_node_uniform(left, 0),
                                                   left & -left);
    return count;
}

static void join_members(oct_labeling *labeling, node_labeling *work) {
    for (int i = 0; i < labeling->first_pair[OCT_NO_DIRECTION + 1]; i++) {
        const oct_cell_pair pair = labeling->pairs[i];
        const oct_labeled_node *cell = &work->cells[pair.index],
                               *beside = &work->cells[pair.beside];
        const uint32_t first = work->first[pair.index], next = work->first[pair.beside];
        if (cell->count == 0 || beside->count == 0 ||
            (cell->count == 1 && beside->count == 1 &&
             oct_sets_find(work->parents, first) == oct_sets_find(work->parents, next)))
            continue;
        oct_labeling_add_contacts(labeling, cell, beside, pair.direction);
        while (labeling->contacts.count > 0) {
            const uint64_t contact = labeling->contacts.items[--labeling->contacts.count];
            oct_sets_unite(work->parents, first + (uint32_t)(contact >> 32),
                           next + (uint32_t)contact);
        }
    }
}

// Also points each member straight at its root. Returns the number of sets.
static uint32_t find_sides(node_labeling *work) {
    uint32_t count = 0;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_labeled_node *cell = &work->cells[index];
        const uint8_t outer = sides_reached((uint64_t)1 << index);
        for (uint32_t i = 0, member = work->first[index]; i < cell->count; i++, member++) {
            const uint32_t root = work->parents[member] = work->parents[work->parents[member]];
            work->sides[root] |= outer & (cell->partition ? cell->partition->sides[i]
                                                          : sides_reached(cell->masks[i]));
            count += root == member;
        }
    }
    return count;
}

static oct_partition *create_partition(oct_labeling *labeling, const node_labeling *work,
                                       uint32_t count) {
    const size_t members = work->first[OCT_NODE_CELLS],
                 sizes = labeling->of_empty_space ? 0 : count;
    const size_t bytes = sizeof(oct_partition) + sizes * sizeof(oct_part_size) +
                         members * (sizeof(uint64_t) + sizeof(uint32_t)) + count;
    oct_partition *partition = oct_edit_job_charge(labeling->job, bytes) ? calloc(1, bytes) : NULL;
    if (!partition) {
        oct_edit_job_fail_no_memory(labeling->job);
        return NULL;
    }
    *partition = (oct_partition){.older = labeling->newest,
                                 .count = count,
                                 .min_closed = UINT64_MAX,
                                 .sizes = (oct_part_size *)(partition + 1)};
    partition->masks = (uint64_t *)(partition->sizes + sizes);
    partition->parts = (uint32_t *)(partition->masks + members);
    partition->sides = (uint8_t *)(partition->parts + members);
    memcpy(partition->first, work->first, sizeof work->first);
    return labeling->newest = partition;
}

static void number_parts(const node_labeling *work, oct_partition *partition) {
    uint32_t closed = partition->count;
    for (uint32_t member = 0; member < work->first[OCT_NODE_CELLS]; member++) {
        const uint32_t root = work->parents[member];
        if (root == member)
            partition->parts[root] = work->sides[root] ? partition->open_count++ : --closed;
        partition->parts[member] = partition->parts[root];
        partition->sides[partition->parts[root]] = work->sides[root];
    }
    partition->closed_total = partition->count - partition->open_count;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_labeled_node *cell = &work->cells[index];
        if (cell->partition)
            partition->closed_total += cell->partition->closed_total;
        for (uint32_t i = 0; !cell->partition && i < cell->count; i++)
            partition->masks[work->first[index] + i] = cell->masks[i];
    }
}

static oct_part_size member_size(const oct_pool *pool, const oct_labeled_node *cell,
                                 uint32_t member) {
    if (cell->partition)
        return cell->partition->sizes[member];
    const oct_node voxels = oct_node_uniform(cell->masks[member], 0);
    return (oct_part_size){oct_node_voxel_count(pool, voxels, cell->level),
                           oct_node_bounds(pool, voxels, (oct_point){{0, 0, 0}}, cell->level)};
}

static void add_size(oct_part_size *sum, oct_part_size size, oct_point origin) {
    for (int axis = 0; axis < 3; axis++) {
        const int32_t min = origin.axis[axis] + size.bounds.min.axis[axis];
        const int32_t max = origin.axis[axis] + size.bounds.max.axis[axis];
        if (sum->volume == 0 || min < sum->bounds.min.axis[axis])
            sum->bounds.min.axis[axis] = min;
        if (max > sum->bounds.max.axis[axis])
            sum->bounds.max.axis[axis] = max;
    }
    sum->volume += size.volume;
}

static void note_closed(oct_partition *partition, uint64_t min, uint64_t max) {
    if (min < partition->min_closed)
        partition->min_closed = min;
    if (max > partition->max_closed)
        partition->max_closed = max;
}

static void size_parts(const oct_pool *pool, const node_labeling *work, oct_partition *partition) {
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_labeled_node *cell = &work->cells[index];
        const oct_point origin = oct_cell_origin((oct_point){{0, 0, 0}}, cell->level, index);
        for (uint32_t i = 0; i < cell->count; i++)
            add_size(&partition->sizes[partition->parts[work->first[index] + i]],
                     member_size(pool, cell, i), origin);
        if (cell->partition)
            note_closed(partition, cell->partition->min_closed, cell->partition->max_closed);
    }
    for (uint32_t part = partition->open_count; part < partition->count; part++)
        note_closed(partition, partition->sizes[part].volume, partition->sizes[part].volume);
}

static oct_partition *join_cells(oct_labeling *labeling, node_labeling *work) {
    oct_edit_job *job = labeling->job;
    work->parents = oct_sets_create(work->first[OCT_NODE_CELLS]);
    work->sides = calloc(work->first[OCT_NODE_CELLS] + 1, 1);
    oct_partition *partition = NULL;
    if (work->parents && work->sides) {
        join_members(labeling, work);
        partition = create_partition(labeling, work, find_sides(work));
    } else {
        oct_edit_job_fail_no_memory(job);
    }
    if (partition)
        number_parts(work, partition);
    if (partition && !labeling->of_empty_space)
        size_parts(job->builder.pool, work, partition);
    free(work->parents);
    free(work->sides);
    return partition;
}

static oct_labeled_node label_node(oct_labeling *labeling, oct_node node, int level,
                                   uint64_t *masks);

static oct_partition *label_inner(oct_labeling *labeling, oct_node inner, int level) {
    oct_edit_job *job = labeling->job;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(job->builder.pool, inner, cells);
    node_labeling work;
    work.first[0] = 0;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        work.cells[index] = label_node(labeling, cells[index], level - 2, work.masks[index]);
        work.first[index + 1] = work.first[index] + work.cells[index].count;
    }
    if (oct_edit_job_has_ended(job))
        return NULL;
    if (work.first[OCT_NODE_CELLS] <= MAX_MEMBERS)
        return join_cells(labeling, &work);
    oct_edit_job_fail(job, OCTRAY_OVER_LIMIT,
                      "a cube of %d voxels a side has more than %d separate %s to join up",
                      1 << level, MAX_MEMBERS, labeling->of_empty_space ? "gaps" : "parts");
    return NULL;
}

// Once the job has ended, an inner node has no parts.
static oct_labeled_node label_node(oct_labeling *labeling, oct_node node, int level,
                                   uint64_t *masks) {
    if (!oct_node_is_inner(node))
        return (oct_labeled_node){node, level, label_terminal(labeling, node, masks), masks, NULL};
    oct_edit_job *job = labeling->job;
    oct_partition **known =
        oct_hash_map_find(&labeling->partitions, oct_partition_key(node, level));
    if (!known) {
        oct_partition *partition = job->builder.failed ? NULL : label_inner(labeling, node, level);
        known = partition ? oct_hash_map_add(&labeling->partitions, oct_partition_key(node, level))
                          : NULL;
        if (!known) {
            oct_edit_job_fail_no_memory(job);
            return (oct_labeled_node){.level = level};
        }
        *known = partition;
    }
    return (oct_labeled_node){node, level, (*known)->open_count, NULL, *known};
}

oct_labeled_node oct_labeling_run(oct_labeling *labeling, oct_edit_job *job, const oct_tree *tree,
                                  oct_connectivity connectivity, bool of_empty_space) {
    job->subject = "measuring";
    *labeling = (oct_labeling){.job = job,
                               .contact_ranges =
                                   oct_node_cache_start(tree->pool, sizeof(oct_contact_range)),
                               .components = oct_node_components_start(job, connectivity),
                               .of_empty_space = of_empty_space,
                               .partitions.value_bytes = sizeof(oct_partition *)};
    list_pairs(labeling);
    // The root is labeled as an inner node even if it is not one, so that its parts are closed.
    const oct_partition *partition = label_inner(labeling, tree->root, OCT_WORLD_LEVEL);
    return (oct_labeled_node){tree->root, OCT_WORLD_LEVEL, partition ? partition->open_count : 0,
                              NULL, partition};
}

void oct_labeling_free(oct_labeling *labeling) {
    while (labeling->newest) {
        oct_partition *partition = labeling->newest;
        labeling->newest = partition->older;
        free(partition);
    }
    oct_hash_map_free(&labeling->partitions);
    oct_node_cache_free(&labeling->contact_ranges);
    oct_node_components_free(&labeling->components);
    free(labeling->contacts.items);
    free(labeling->cached_contacts.items);
}
