#include "edit/pieces.h"

#include "edit/cell_planes.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_PIECES = 64, TANGLED = -1 };

// An inner node's pieces, among the sets.
typedef struct span {
    size_t first;
    int count; // or TANGLED
} span;

oct_pieces oct_pieces_start(oct_edit_job *job, oct_connectivity connectivity) {
    oct_pieces pieces = {
        .job = job, .most_labels = (int)connectivity + 1, .by_block.value_bytes = sizeof(span)};
    for (oct_direction direction = 1; direction < 2 * OCT_R; direction++)
        if (!(direction & direction >> 3) &&
            oct_direction_label_count(direction) <= pieces.most_labels)
            pieces.directions[pieces.direction_count++] = direction;
    return pieces;
}

void oct_pieces_free(oct_pieces *pieces) {
    oct_memo_free(&pieces->by_block);
    free(pieces->found.items);
}

bool oct_pieces_spend(oct_pieces *pieces, size_t bytes) {
    oct_edit_job *job = pieces->job;
    pieces->spent_bytes += bytes;
    if (pieces->spent_bytes > job->allowed_bytes && !job->maker.failed) {
        oct_fail(job->error, OCTRAY_NO_MEMORY,
                 "the flood needs more than the %zu MB of memory that are left",
                 job->allowed_bytes >> 20);
        oct_edit_job_refuse(job);
    }
    return !job->maker.failed;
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

static uint64_t cells_either_side(uint64_t mask, int axis) {
    uint64_t beside = 0;
    for (int plane = 0; plane < 3; plane++)
        beside |= oct_plane_moved(mask, axis, plane, plane + 1) |
                  oct_plane_moved(mask, axis, plane + 1, plane);
    return beside;
}

// The cells that the mask's cells touch in the node in `direction`, or with none, in their own.
static uint64_t cells_touched(const oct_pieces *pieces, uint64_t mask, oct_direction direction) {
    for (int axis = 0; axis < 3; axis++) {
        const int step = oct_direction_step(direction, axis);
        if (step)
            mask = oct_plane_moved(mask, axis, step > 0 ? 3 : 0, step > 0 ? 0 : 3);
    }
    const int spare_labels = pieces->most_labels - oct_direction_label_count(direction);
    uint64_t within[4] = {mask, mask, mask, mask}; // by steps along at most so many more axes
    for (int axis = 0; axis < 3 && mask; axis++)
        for (int labels = spare_labels; labels > 0 && !oct_direction_step(direction, axis);
             labels--)
            within[labels] |= cells_either_side(within[labels - 1], axis);
    return within[spare_labels];
}

// ---- Sets

static span span_of(const oct_pieces *pieces, oct_node inner) {
    return *(const span *)oct_memo_find(&pieces->by_block, oct_node_block(inner));
}

static uint64_t whole_set(const oct_pieces *pieces, oct_node node) {
    return oct_node_is_inner(node) ? UINT64_MAX >> (MAX_PIECES - span_of(pieces, node).count)
                                   : oct_node_mask(node);
}

uint64_t oct_pieces_in_cell(const oct_pieces *pieces, oct_node node, uint64_t set, int index) {
    if (!oct_node_is_inner(node))
        return set >> index & 1 ? UINT64_MAX : 0;
    const size_t first = span_of(pieces, node).first;
    uint64_t cell_set = 0;
    for (; set; set &= set - 1)
        cell_set |= pieces->found.items[first + (size_t)__builtin_ctzll(set)].sets[index];
    return cell_set;
}

uint64_t oct_pieces_of_cell(const oct_pieces *pieces, oct_node node, int index, uint64_t cell_set) {
    if (!cell_set || !oct_node_is_inner(node))
        return (uint64_t)(cell_set != 0) << index;
    const span found = span_of(pieces, node);
    uint64_t set = 0;
    for (int piece = 0; piece < found.count; piece++)
        set |= (uint64_t)((pieces->found.items[found.first + (size_t)piece].sets[index] &
                           cell_set) != 0)
               << piece;
    return set;
}

uint64_t oct_pieces_completed(const oct_pieces *pieces, oct_node node, uint64_t set) {
    if (oct_node_is_inner(node))
        return set;
    const uint64_t mask = oct_node_mask(node);
    if (set && mask == UINT64_MAX)
        return mask;
    for (uint64_t before = 0; set != before && set != mask;) {
        before = set;
        set = cells_touched(pieces, set, OCT_NO_DIRECTION) & mask;
    }
    return set;
}

static uint64_t touched_by_cells(oct_pieces *pieces, oct_node node, uint64_t set, oct_node next,
                                 oct_direction direction) {
    const oct_pool *pool = pieces->job->maker.pool;
    const uint64_t all = whole_set(pieces, next);
    uint64_t touched = 0;
    for (uint64_t left = oct_node_mask(node) & oct_cells_toward(direction); left && touched != all;
         left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const uint64_t cell_set = oct_pieces_in_cell(pieces, node, set, index);
        const oct_node cell = oct_node_cell(pool, node, index);
        for (int i = 0; cell_set && i < pieces->direction_count; i++) {
            oct_direction beyond;
            const int beside = oct_cell_beside(index, pieces->directions[i], &beyond);
            if (beyond == direction)
                touched |= oct_pieces_of_cell(pieces, next, beside,
                                              oct_pieces_touched(pieces, cell, cell_set,
                                                                 oct_node_cell(pool, next, beside),
                                                                 pieces->directions[i]));
        }
    }
    return touched;
}

uint64_t oct_pieces_touched(oct_pieces *pieces, oct_node node, uint64_t set, oct_node next,
                            oct_direction direction) {
    if (oct_node_is_empty(next))
        return 0;
    if (!oct_node_is_inner(node) && !oct_node_is_inner(next))
        return cells_touched(pieces, set, direction) & oct_node_mask(next);
    oct_edit_job *job = pieces->job;
    const oct_edit_job_key key = {(const oct_node[]){node, next}, 2, {(int64_t)set, direction}};
    const bool may_recur = oct_edit_job_may_recur(job, &key);
    oct_node known = OCT_EMPTY; // the job remembers nodes, so a set goes in as a node's mask
    if (job->maker.failed || (may_recur && oct_edit_job_recall(job, &key, &known)))
        return oct_node_mask(known);
    const uint64_t touched = touched_by_cells(pieces, node, set, next, direction);
    if (may_recur)
        oct_edit_job_remember(job, &key, oct_node_uniform(touched, 0));
    return touched;
}

oct_node oct_pieces_voxels(oct_pieces *pieces, oct_node node, uint64_t set) {
    oct_edit_job *job = pieces->job;
    if (!set || set == whole_set(pieces, node))
        return set ? oct_node_retain(job->maker.pool, node) : OCT_EMPTY;
    if (!oct_node_is_inner(node)) {
        oct_value values[OCT_NODE_CELLS];
        oct_node_values(job->maker.pool, node, values);
        return oct_node_from_values(&job->maker, set, values);
    }
    const oct_edit_job_key key = {&node, 1, {(int64_t)set}};
    oct_node result = OCT_EMPTY;
    if (oct_edit_job_has_ended(job) || oct_edit_job_recall(job, &key, &result))
        return result;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(job->maker.pool, node, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[index] =
            oct_pieces_voxels(pieces, cells[index], oct_pieces_in_cell(pieces, node, set, index));
    result = oct_node_from_cells(&job->maker, cells);
    oct_edit_job_remember(job, &key, result);
    return result;
}

// ---- Finding

// Floods the node's cells from `seed`, and moves all that it reaches from `unreached` to `piece`.
static void grow_piece(oct_pieces *pieces, const oct_node *cells, int seed, uint64_t *unreached,
                       uint64_t *piece) {
    piece[seed] = oct_pieces_completed(pieces, cells[seed], unreached[seed] & -unreached[seed]);
    unreached[seed] &= ~piece[seed];
    for (uint64_t waiting = (uint64_t)1 << seed; waiting;) {
        const int index = __builtin_ctzll(waiting);
        waiting &= waiting - 1;
        for (int i = 0; i < pieces->direction_count; i++) {
            oct_direction beyond;
            const int beside = oct_cell_beside(index, pieces->directions[i], &beyond);
            if (beyond || !unreached[beside])
                continue;
            const uint64_t fresh =
                unreached[beside] & oct_pieces_touched(pieces, cells[index], piece[index],
                                                       cells[beside], pieces->directions[i]);
            piece[beside] |= oct_pieces_completed(pieces, cells[beside], fresh);
            unreached[beside] &= ~piece[beside];
            waiting |= (uint64_t)(fresh != 0) << beside;
        }
    }
}

static uint64_t *add_piece(oct_pieces *pieces) {
    const size_t capacity = pieces->found.capacity;
    if (!OCT_LIST_ADD(&pieces->found, (oct_piece){{0}})) {
        oct_edit_job_refuse_for_heap(pieces->job);
        return NULL;
    }
    const size_t growth = (pieces->found.capacity - capacity) * sizeof(oct_piece);
    return growth == 0 || oct_pieces_spend(pieces, growth)
               ? pieces->found.items[pieces->found.count - 1].sets
               : NULL;
}

static span find_span(oct_pieces *pieces, oct_node inner) {
    const span tangled = {.count = TANGLED};
    oct_node cells[OCT_NODE_CELLS];
    uint64_t unreached[OCT_NODE_CELLS];
    oct_node_cells(pieces->job->maker.pool, inner, cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        if (!oct_pieces_find(pieces, cells[index]))
            return tangled;
        unreached[index] = whole_set(pieces, cells[index]);
    }
    span found = {.first = pieces->found.count};
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        for (; unreached[index]; found.count++) {
            uint64_t *piece = found.count < MAX_PIECES ? add_piece(pieces) : NULL;
            if (!piece) {
                pieces->found.count = found.first;
                return tangled;
            }
            grow_piece(pieces, cells, index, unreached, piece);
        }
    }
    return found;
}

bool oct_pieces_find(oct_pieces *pieces, oct_node node) {
    if (!oct_node_is_inner(node))
        return true;
    span *known = oct_memo_find(&pieces->by_block, oct_node_block(node));
    if (known)
        return known->count != TANGLED;
    if (oct_edit_job_has_ended(pieces->job))
        return false;
    const span found = find_span(pieces, node);
    known = oct_memo_add(&pieces->by_block, oct_node_block(node));
    if (known)
        *known = found;
    else
        oct_edit_job_refuse_for_heap(pieces->job);
    return known && found.count != TANGLED;
}
