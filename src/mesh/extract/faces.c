// One walk for each of the six directions. A cell's faces depend only on it and on its neighbor in
// that direction, so where the DAG shares nodes, each such pair is worked out once.
#include "mesh/extract/faces.h"

#include "tree/neighbor.h"
#include "tree/node_cache.h"

enum {
    BRICK_LEVEL = 2,
    MAX_CACHED_QUADS = 256, // of a pair; with more, walking it again costs little beside them
    TILE_LEVEL = 8, // once the list is long, cells of this level are merged as they are found
};

// The quads of a cell with a given neighbor: a range of `cached`, measured from the cell's corner.
typedef struct quad_range {
    size_t first, count;
} quad_range;

typedef struct face_walk {
    const oct_face_rule *rule;
    int axis;
    bool is_positive;
    oct_cursor cursor;
    oct_value value; // of the leaf whose border is being visited
    oct_quads *quads, cached;
    oct_node_cache pairs; // of quad_range
} face_walk;

static bool can_go_on(const oct_quads *quads) {
    return !quads->failed && quads->count <= OCT_MAX_QUADS;
}

static oct_quad moved(oct_quad quad, oct_point by, int sign) {
    const int32_t rows = sign * by.axis[(quad.axis + 1) % 3];
    const int32_t columns = sign * by.axis[(quad.axis + 2) % 3];
    quad.plane += sign * by.axis[quad.axis];
    quad.row += rows;
    quad.row_end += rows;
    quad.column += columns;
    quad.column_end += columns;
    return quad;
}

static bool add_if_shown(void *user, oct_point corner, int level, oct_node beyond) {
    face_walk *w = user;
    const oct_quad square = {.row_end = 1 << level,
                             .column_end = 1 << level,
                             .value = w->value & ~w->rule->ignored_bits,
                             .axis = (uint8_t)w->axis,
                             .is_positive = w->is_positive};
    if (oct_face_shows(w->rule, w->value, beyond))
        oct_quads_add(w->quads, moved(square, corner, 1));
    return true;
}

// The cursor is at a leaf or at an even level.
static oct_node node_at(const oct_cursor *cursor) {
    return cursor->level % 2 ? oct_cursor_leaf(cursor) : cursor->nodes[cursor->level / 2];
}

static oct_node node_beyond(const face_walk *w) {
    oct_cursor neighbor = w->cursor;
    const bool exists = oct_gteq_neighbor(&neighbor, oct_face_direction(w->axis, w->is_positive));
    return exists ? node_at(&neighbor) : OCT_EMPTY;
}

static void walk_cell(face_walk *w);

// Of a leaf, only the sons on its face can have faces.
static void walk_sons(face_walk *w, bool is_leaf) {
    for (oct_octant son = 0; son < 8 && can_go_on(w->quads); son++) {
        if (is_leaf && !oct_adj(oct_face_direction(w->axis, w->is_positive), son))
            continue;
        oct_cursor_to_son(&w->cursor, son);
        walk_cell(w);
        oct_cursor_to_father(&w->cursor);
    }
}

static bool is_shared(const face_walk *w, oct_node node) {
    return oct_node_is_inner(node) && oct_node_is_shared(w->pairs.pool, node);
}

static void walk_shared_pair(face_walk *w, oct_node cell, oct_node beyond) {
    oct_node_key key = {
        .nodes = (const oct_node[]){cell, beyond}, .count = 2, .tags = {w->cursor.level}};
    quad_range known;
    if (oct_node_cache_get(&w->pairs, &key, &known)) {
        for (size_t i = known.first; i < known.first + known.count; i++)
            oct_quads_add(w->quads, moved(w->cached.items[i], oct_cursor_origin(&w->cursor), 1));
        return;
    }
    const size_t first = w->quads->count;
    walk_sons(w, oct_node_is_solid(cell));
    if (w->quads->count - first > (size_t)OCT_NODE_CELLS * MAX_CACHED_QUADS)
        return;
    oct_quads_merge(w->quads, first);
    const quad_range range = {w->cached.count, w->quads->count - first};
    if (range.count > MAX_CACHED_QUADS)
        return;
    for (size_t i = first; i < w->quads->count; i++)
        oct_quads_add(&w->cached, moved(w->quads->items[i], oct_cursor_origin(&w->cursor), -1));
    w->quads->failed |= w->cached.failed || !oct_node_cache_put(&w->pairs, &key, &range);
}

// A cell of an even level above the bricks, which is not empty.
static void walk_node(face_walk *w) {
    const oct_node cell = node_at(&w->cursor), beyond = node_beyond(w);
    const bool is_leaf = oct_node_is_solid(cell);
    const size_t first = w->quads->count;
    if (is_leaf && !oct_node_is_gray(beyond))
        oct_visit_border(&w->cursor, w->axis, w->is_positive, add_if_shown, w);
    else if (is_shared(w, cell) || is_shared(w, beyond))
        walk_shared_pair(w, cell, beyond);
    else
        walk_sons(w, is_leaf);
    if (w->cursor.level == TILE_LEVEL && w->quads->count > OCT_MAX_QUADS / 4)
        oct_quads_merge(w->quads, first);
}

static void walk_cell(face_walk *w) {
    const int level = w->cursor.level;
    const bool is_leaf = !oct_cursor_is_gray(&w->cursor);
    if (is_leaf) {
        const oct_node leaf = oct_cursor_leaf(&w->cursor);
        if (oct_node_is_empty(leaf))
            return;
        w->value = oct_node_value(leaf);
    }
    if (is_leaf && level <= BRICK_LEVEL + 1)
        oct_visit_border(&w->cursor, w->axis, w->is_positive, add_if_shown, w);
    else if (level % 2 == 0 && level > BRICK_LEVEL)
        walk_node(w);
    else
        walk_sons(w, is_leaf);
}

bool oct_fail_too_many_quads(oct_error *error) {
    return oct_fail(error, OCTRAY_OVER_LIMIT,
                    "the surface needs more than %d rectangles, the limit for a mesh",
                    OCT_ASSURED_QUADS);
}

bool oct_find_faces(const oct_snapshot *snapshot, const oct_face_rule *rule, oct_quads *quads,
                    oct_error *error) {
    *quads = (oct_quads){0};
    if (oct_quads_surely_exceed(snapshot, rule->ignored_bits, OCT_ASSURED_QUADS))
        return oct_fail_too_many_quads(error);
    for (int side = 0; side < 6 && can_go_on(quads); side++) {
        face_walk w = {.rule = rule,
                       .axis = side / 2,
                       .is_positive = side % 2,
                       .quads = quads,
                       .pairs = oct_node_cache_start(snapshot->pool, sizeof(quad_range))};
        const size_t first = quads->count;
        oct_cursor_at_root(&w.cursor, snapshot);
        walk_cell(&w);
        oct_quads_free(&w.cached);
        oct_node_cache_free(&w.pairs);
        if (can_go_on(quads))
            oct_quads_merge(quads, first);
    }
    if (quads->failed)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the mesh");
    return can_go_on(quads) || oct_fail_too_many_quads(error);
}
