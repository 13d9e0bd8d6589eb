// The flood steps between units: the largest cells that are worth dividing into pieces as a whole.
// Those are terminal nodes, small nodes, and nodes that repeat themselves, such as a huge box's
// faces. All other nodes are entered only where the flood arrives.
#include "edit/flood.h"

#include "base/list.h"
#include "edit/pieces.h"
#include "tree/neighbor.h"

#include <stdlib.h>

enum { SMALL_LEVEL = 4 };

// A unit, or, with no sets, a cell that has a reached unit in it.
typedef struct progress {
    uint64_t reached, waiting; // the pieces, and those of them that have not been spread from
} progress;

typedef struct place {
    oct_point origin;
    int level;
} place;

typedef struct flood {
    oct_edit_job job;
    oct_pieces pieces;
    oct_snapshot snapshot;
    oct_memo progress; // by place
    oct_memo repeats;  // by block
    OCT_LIST(place) waiting;
} flood;

static uint64_t key_of(place at) {
    uint64_t key = (uint64_t)at.level / 2 + 1;
    for (int axis = 0; axis < 3; axis++)
        key = key << OCT_WORLD_LEVEL | (uint64_t)(at.origin.axis[axis] - OCT_WORLD_MIN) >> at.level;
    return key;
}

static void *add_to(flood *work, oct_memo *memo, uint64_t key) {
    // A memo is at least a quarter full.
    if (!oct_pieces_spend(&work->pieces, 4 * (sizeof key + memo->value_bytes)))
        return NULL;
    void *value = oct_memo_add(memo, key);
    if (!value)
        oct_edit_job_refuse_for_heap(&work->job);
    return value;
}

static bool has_twin_cells(const oct_pool *pool, oct_node node) {
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        for (int other = 0; other < index && oct_node_is_gray(cells[index]); other++)
            if (oct_node_identical(cells[index], cells[other]))
                return true;
    return false;
}

static bool repeats_itself(flood *work, oct_node inner) {
    bool *known = oct_memo_find(&work->repeats, oct_node_block(inner));
    if (!known) {
        known = add_to(work, &work->repeats, oct_node_block(inner));
        if (known)
            *known = has_twin_cells(work->snapshot.pool, inner);
    }
    return known && *known;
}

static bool can_be_unit(flood *work, oct_node node, int level) {
    return !oct_node_is_inner(node) || ((level <= SMALL_LEVEL || repeats_itself(work, node)) &&
                                        oct_pieces_find(&work->pieces, node));
}

// The level of the unit that holds the cursor's cell, or -1 if the cell is divided into units.
static int unit_level(flood *work, const oct_cursor *cursor) {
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

static oct_cursor cursor_at(const flood *work, place at) {
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, &work->snapshot);
    const oct_point offset = oct_point_minus(at.origin, work->snapshot.origin);
    while (cursor.level > at.level)
        enter_cell(&cursor, oct_cell_index(offset, cursor.level - 2));
    return cursor;
}

static void push(flood *work, place unit) {
    if (!OCT_LIST_ADD(&work->waiting, unit))
        oct_edit_job_refuse_for_heap(&work->job);
}

// Marks the place's ancestors too, so that the result is built without a search.
static progress *progress_at(flood *work, place at) {
    progress *known = oct_memo_find(&work->progress, key_of(at));
    if (known)
        return known;
    if (at.level < OCT_WORLD_LEVEL && !progress_at(work, (place){at.origin, at.level + 2}))
        return NULL;
    return add_to(work, &work->progress, key_of(at));
}

// Reaches a set of the cursor's cell, which lies in a unit of `level`.
static void reach(flood *work, oct_cursor cursor, int level, uint64_t set) {
    while (cursor.level < level) {
        const int index = oct_cell_index(cursor.offset, cursor.level);
        leave_cell(&cursor);
        set = oct_pieces_of_cell(&work->pieces, node_at(&cursor), index, set);
    }
    const place unit = {oct_cursor_origin(&cursor), level};
    progress *known = set ? progress_at(work, unit) : NULL;
    if (!known || !(set & ~known->reached))
        return;
    if (!known->waiting)
        push(work, unit);
    known->waiting |= oct_pieces_completed(&work->pieces, node_at(&cursor), set & ~known->reached);
    known->reached |= known->waiting;
}

// Spreads from a set of `node` to its equal-sized neighbor, at which `next` stands.
static void spread(flood *work, oct_node node, uint64_t set, oct_cursor *next,
                   oct_direction direction) {
    if (oct_node_is_empty(node_at(next)))
        return;
    const int level = unit_level(work, next);
    if (level >= 0) {
        reach(work, *next, level,
              oct_pieces_touched(&work->pieces, node, set, node_at(next), direction));
        return;
    }
    if (oct_edit_job_has_ended(&work->job))
        return;
    for (uint64_t left = oct_node_mask(node) & oct_cells_toward(direction); left;
         left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const uint64_t cell_set = oct_pieces_in_cell(&work->pieces, node, set, index);
        for (int i = 0; cell_set && i < work->pieces.direction_count; i++) {
            oct_direction beyond;
            const int beside = oct_cell_beside(index, work->pieces.directions[i], &beyond);
            if (beyond != direction)
                continue;
            enter_cell(next, beside);
            spread(work, oct_node_cell(work->snapshot.pool, node, index), cell_set, next,
                   work->pieces.directions[i]);
            leave_cell(next);
        }
    }
}

static void spread_from(flood *work, place unit) {
    progress *known = oct_memo_find(&work->progress, key_of(unit));
    const uint64_t set = known->waiting;
    known->waiting = 0;
    const oct_cursor cursor = cursor_at(work, unit);
    for (int i = 0; i < work->pieces.direction_count; i++) {
        oct_cursor next = cursor;
        if (oct_eq_neighbor(&next, work->pieces.directions[i]))
            spread(work, node_at(&cursor), set, &next, work->pieces.directions[i]);
    }
}

static oct_node reached_voxels(flood *work, oct_node node, place at) {
    if (oct_node_is_empty(node) || work->job.maker.failed)
        return OCT_EMPTY;
    const progress *known = oct_memo_find(&work->progress, key_of(at));
    if (!known)
        return OCT_EMPTY;
    if (known->reached)
        return oct_pieces_voxels(&work->pieces, node, known->reached);
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(work->snapshot.pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[index] =
            reached_voxels(work, cells[index],
                           (place){oct_cell_origin(at.origin, at.level - 2, index), at.level - 2});
    return oct_edit_job_keep_unchanged(&work->job, node,
                                       oct_node_from_cells(&work->job.maker, cells));
}

static void run(flood *work, oct_point seed) {
    const oct_cursor cursor = cursor_at(work, (place){seed, 0});
    reach(work, cursor, unit_level(work, &cursor), UINT64_MAX);
    while (work->waiting.count && !oct_edit_job_has_ended(&work->job))
        spread_from(work, work->waiting.items[--work->waiting.count]);
}

bool oct_keep_connected(oct_tree *tree, oct_point seed, oct_connectivity connectivity,
                        const oct_context *context, oct_error *error) {
    flood work = {.job = oct_edit_job_start(tree->pool, context, error),
                  .progress.value_bytes = sizeof(progress),
                  .repeats.value_bytes = sizeof(bool)};
    work.pieces = oct_pieces_start(&work.job, connectivity);
    if (!oct_snapshot_take(&work.snapshot, tree, error))
        oct_edit_job_refuse(&work.job);
    else if (oct_tree_get(tree, seed, NULL))
        run(&work, seed);
    const oct_node root =
        reached_voxels(&work, tree->root, (place){OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL});
    oct_snapshot_release(&work.snapshot);
    oct_pieces_free(&work.pieces);
    oct_memo_free(&work.progress);
    oct_memo_free(&work.repeats);
    free(work.waiting.items);
    return oct_edit_job_finish(&work.job, tree, root);
}
