#include "measure/topology/parts.h"

#include "base/union_find.h"
#include "tree/masks.h"

enum {
    // Only a huge repeating pattern has more in one node, and each level multiplies them by 16.
    MAX_MEMBERS = 1 << 24,
    MAX_TERMINAL_PARTS = OCT_NODE_CELLS / 2,
};

// An inner node, while it is divided.
typedef struct draft {
    oct_parted cells[OCT_NODE_CELLS];
    uint64_t masks[OCT_NODE_CELLS][MAX_TERMINAL_PARTS];
    uint32_t first[OCT_NODE_CELLS + 1];
    uint32_t *fathers; // the members' sets
    uint8_t *sides;    // of each set, at its root
} draft;

static void list_pairs(oct_parts *parts) {
    oct_cell_pair pairs[OCT_NODE_CELLS * OCT_DIRECTION_COUNT];
    oct_direction beyond[OCT_NODE_CELLS * OCT_DIRECTION_COUNT];
    int count = 0, listed = 0;
    for (int labels = 1; labels <= 3; labels++)
        for (int i = 0; i < parts->pieces.direction_count * OCT_NODE_CELLS; i++) {
            const oct_direction direction = parts->pieces.directions[i / OCT_NODE_CELLS];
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
                parts->pairs[listed++] = pairs[i];
        parts->first_pair[direction + 1] = listed;
    }
}

static uint8_t sides_reached(uint64_t mask) {
    oct_direction sides = OCT_NO_DIRECTION;
    for (int axis = 0; axis < 3; axis++)
        sides |= (mask & oct_plane_mask(axis, 0) ? oct_face_direction(axis, false) : 0) |
                 (mask & oct_plane_mask(axis, 3) ? oct_face_direction(axis, true) : 0);
    return (uint8_t)sides;
}

static uint32_t divide_terminal(const oct_parts *parts, oct_node node, uint64_t *masks) {
    uint64_t left = parts->of_empty_space ? ~oct_node_mask(node) : oct_node_mask(node);
    if (left == UINT64_MAX) {
        masks[0] = left;
        return 1;
    }
    uint32_t count = 0;
    for (; left; left &= ~masks[count++])
        masks[count] =
            oct_pieces_completed(&parts->pieces, oct_node_uniform(left, 0), left & -left);
    return count;
}

static void join_members(oct_parts *parts, draft *work) {
    for (int i = 0; i < parts->first_pair[OCT_NO_DIRECTION + 1]; i++) {
        const oct_cell_pair pair = parts->pairs[i];
        const oct_parted *cell = &work->cells[pair.index], *beside = &work->cells[pair.beside];
        const uint32_t first = work->first[pair.index], next = work->first[pair.beside];
        if (cell->count == 0 || beside->count == 0 ||
            (cell->count == 1 && beside->count == 1 &&
             oct_sets_find(work->fathers, first) == oct_sets_find(work->fathers, next)))
            continue;
        oct_parts_add_contacts(parts, cell, beside, pair.direction);
        while (parts->contacts.count > 0) {
            const uint64_t contact = parts->contacts.items[--parts->contacts.count];
            oct_sets_unite(work->fathers, first + (uint32_t)(contact >> 32),
                           next + (uint32_t)contact);
        }
    }
}

// Also points each member straight at its root. Returns the number of sets.
static uint32_t find_sides(draft *work) {
    uint32_t count = 0;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_parted *cell = &work->cells[index];
        const uint8_t outer = sides_reached((uint64_t)1 << index);
        for (uint32_t i = 0, member = work->first[index]; i < cell->count; i++, member++) {
            const uint32_t root = work->fathers[member] = work->fathers[work->fathers[member]];
            work->sides[root] |=
                outer & (cell->division ? cell->division->sides[i] : sides_reached(cell->masks[i]));
            count += root == member;
        }
    }
    return count;
}

static oct_division *create_division(oct_parts *parts, const draft *work, uint32_t count) {
    const size_t members = work->first[OCT_NODE_CELLS], sizes = parts->of_empty_space ? 0 : count;
    oct_division *division = oct_memo_table_allocate(
        &parts->ledger, sizeof *division + sizes * sizeof(oct_part_size) +
                            members * (sizeof(uint64_t) + sizeof(uint32_t)) + count);
    if (!division)
        return NULL;
    *division = (oct_division){.older = parts->newest,
                               .count = count,
                               .least_closed = UINT64_MAX,
                               .sizes = (oct_part_size *)(division + 1)};
    division->masks = (uint64_t *)(division->sizes + sizes);
    division->parts = (uint32_t *)(division->masks + members);
    division->sides = (uint8_t *)(division->parts + members);
    memcpy(division->first, work->first, sizeof work->first);
    return parts->newest = division;
}

static void number_parts(const draft *work, oct_division *division) {
    uint32_t closed = division->count;
    for (uint32_t member = 0; member < work->first[OCT_NODE_CELLS]; member++) {
        const uint32_t root = work->fathers[member];
        if (root == member)
            division->parts[root] = work->sides[root] ? division->open_count++ : --closed;
        division->parts[member] = division->parts[root];
        division->sides[division->parts[root]] = work->sides[root];
    }
    division->closed_total = division->count - division->open_count;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_parted *cell = &work->cells[index];
        if (cell->division)
            division->closed_total += cell->division->closed_total;
        for (uint32_t i = 0; !cell->division && i < cell->count; i++)
            division->masks[work->first[index] + i] = cell->masks[i];
    }
}

static oct_part_size member_size(const oct_pool *pool, const oct_parted *cell, uint32_t member) {
    if (cell->division)
        return cell->division->sizes[member];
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

static void note_closed(oct_division *division, uint64_t least, uint64_t most) {
    if (least < division->least_closed)
        division->least_closed = least;
    if (most > division->most_closed)
        division->most_closed = most;
}

static void size_parts(const oct_pool *pool, const draft *work, oct_division *division) {
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_parted *cell = &work->cells[index];
        const oct_point origin = oct_cell_origin((oct_point){{0, 0, 0}}, cell->level, index);
        for (uint32_t i = 0; i < cell->count; i++)
            add_size(&division->sizes[division->parts[work->first[index] + i]],
                     member_size(pool, cell, i), origin);
        if (cell->division)
            note_closed(division, cell->division->least_closed, cell->division->most_closed);
    }
    for (uint32_t part = division->open_count; part < division->count; part++)
        note_closed(division, division->sizes[part].volume, division->sizes[part].volume);
}

static oct_division *join_cells(oct_parts *parts, draft *work) {
    oct_edit_job *job = parts->ledger.job;
    work->fathers = oct_sets_create(work->first[OCT_NODE_CELLS]);
    work->sides = calloc(work->first[OCT_NODE_CELLS] + 1, 1);
    oct_division *division = NULL;
    if (work->fathers && work->sides) {
        join_members(parts, work);
        division = create_division(parts, work, find_sides(work));
    } else {
        oct_edit_job_refuse_for_heap(job);
    }
    if (division)
        number_parts(work, division);
    if (division && !parts->of_empty_space)
        size_parts(job->maker.pool, work, division);
    free(work->fathers);
    free(work->sides);
    return division;
}

static oct_parted divide(oct_parts *parts, oct_node node, int level, uint64_t *masks);

static oct_division *divide_inner(oct_parts *parts, oct_node inner, int level) {
    oct_edit_job *job = parts->ledger.job;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(job->maker.pool, inner, cells);
    draft work;
    work.first[0] = 0;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        work.cells[index] = divide(parts, cells[index], level - 2, work.masks[index]);
        work.first[index + 1] = work.first[index] + work.cells[index].count;
    }
    if (oct_edit_job_has_ended(job))
        return NULL;
    if (work.first[OCT_NODE_CELLS] <= MAX_MEMBERS)
        return join_cells(parts, &work);
    oct_fail(job->error, OCTRAY_OVER_LIMIT,
             "a cube of %d voxels a side has more than %d separate %s to join up", 1 << level,
             MAX_MEMBERS, parts->of_empty_space ? "gaps" : "parts");
    oct_edit_job_refuse(job);
    return NULL;
}

// Once the job has ended, an inner node has no parts.
static oct_parted divide(oct_parts *parts, oct_node node, int level, uint64_t *masks) {
    if (!oct_node_is_inner(node))
        return (oct_parted){node, level, divide_terminal(parts, node, masks), masks, NULL};
    oct_edit_job *job = parts->ledger.job;
    oct_division **known = oct_memo_find(&parts->divisions, oct_parts_key(node, level));
    if (!known) {
        oct_division *division = job->maker.failed ? NULL : divide_inner(parts, node, level);
        known = division ? oct_memo_add(&parts->divisions, oct_parts_key(node, level)) : NULL;
        if (!known) {
            oct_edit_job_refuse_for_heap(job);
            return (oct_parted){.level = level};
        }
        *known = division;
    }
    return (oct_parted){node, level, (*known)->open_count, NULL, *known};
}

oct_parted oct_parts_find(oct_parts *parts, oct_edit_job *job, const oct_tree *tree,
                          oct_connectivity connectivity, bool of_empty_space) {
    *parts = (oct_parts){.ledger.job = job,
                         .pieces = oct_pieces_start(job, connectivity),
                         .of_empty_space = of_empty_space,
                         .divisions.value_bytes = sizeof(oct_division *)};
    list_pairs(parts);
    // The root is divided as an inner node even if it is not one, so that its parts are closed.
    const oct_division *division = divide_inner(parts, tree->root, OCT_WORLD_LEVEL);
    return (oct_parted){tree->root, OCT_WORLD_LEVEL, division ? division->open_count : 0, NULL,
                        division};
}

void oct_parts_free(oct_parts *parts) {
    while (parts->newest) {
        oct_division *division = parts->newest;
        parts->newest = division->older;
        free(division);
    }
    oct_memo_free(&parts->divisions);
    oct_memo_table_free(&parts->ledger);
    oct_pieces_free(&parts->pieces);
    free(parts->contacts.items);
    free(parts->kept_contacts.items);
}
