#include "quad/outline.h"

#include "quad/neighbor.h"

#include <assert.h>

// Where a black leaf and a white one touch: the whole side of the smaller.
typedef struct boundary_edge {
    oct_quad_id black, white;
    oct_side side; // of the black one
} boundary_edge;

typedef struct contour_tracer {
    oct_outline *outline;
    oct_regions *regions;
    oct_quadtree *tree;
    bool *is_traced; // for each leaf, the edge on a northern side that it is the smaller of
} contour_tracer;

// The black one if they are of equal size.
static oct_quad_id smaller_of(const oct_quadtree *tree, boundary_edge at) {
    return oct_quad_level(tree, at.white) < oct_quad_level(tree, at.black) ? at.white : at.black;
}

// The two leaves beyond the edge's end decide whether the outline goes straight on or turns.
static boundary_edge next_edge(const contour_tracer *job, boundary_edge at) {
    oct_quadtree *tree = job->tree;
    const oct_side ahead = oct_side_turned(at.side, 1), back = oct_side_turned(at.side, 3);
    const oct_quadrant corner = oct_corner_of(at.side, ahead);
    oct_quad_id right = at.black, left = at.white;
    if (oct_aligned(tree, at.black, at.white, ahead)) {
        right = oct_corner_adj_neighbor(tree, at.black, ahead, corner);
        left = oct_corner_corner_neighbor(tree, at.black, corner);
    } else if (smaller_of(tree, at) == at.black) {
        right = oct_corner_adj_neighbor(tree, at.black, ahead, corner);
    } else {
        left = oct_corner_adj_neighbor(tree, at.white, ahead, oct_reflect(at.side, corner));
    }
    const bool is_right_black = oct_quad_type(tree, right) == OCT_BLACK;
    if (oct_quad_type(tree, left) == OCT_BLACK &&
        (is_right_black || job->regions->joining == OCT_BLACK_JOINS_AT_CORNERS))
        return (boundary_edge){left, at.white, back};
    return is_right_black ? (boundary_edge){right, left, at.side}
                          : (boundary_edge){at.black, right, ahead};
}

static oct_pixel moved(oct_pixel from, oct_side towards, int32_t length) {
    return (oct_pixel){from.row + length * ((towards == OCT_SOUTH) - (towards == OCT_NORTH)),
                       from.column + length * ((towards == OCT_EAST) - (towards == OCT_WEST))};
}

// `start` is on a northern side, and begins at `point`.
static bool trace_loop(const contour_tracer *job, boundary_edge start, oct_pixel point) {
    oct_outline *outline = job->outline;
    oct_loop loop = {job->regions->labels[start.black], .first = outline->corners.count};
    int64_t right_turns = 0;
    boundary_edge at = start;
    do {
        const oct_quad_id smaller = smaller_of(job->tree, at);
        const oct_side ahead = oct_side_turned(at.side, 1);
        job->is_traced[smaller] |= at.side == OCT_NORTH;
        point = moved(point, ahead, 1 << oct_quad_level(job->tree, smaller));
        const boundary_edge next = next_edge(job, at);
        if (next.side != at.side) {
            right_turns += next.side == ahead ? 1 : -1;
            if (!OCT_LIST_ADD(&outline->corners, point))
                return false;
        }
        at = next;
    } while (at.black != start.black || at.white != start.white || at.side != start.side);
    loop.is_hole = right_turns < 0;
    loop.count = outline->corners.count - loop.first;
    return OCT_LIST_ADD(&outline->loops, loop);
}

// Every loop has an edge on a northern side, so only those are tried as starts.
static bool trace_from(const contour_tracer *job, oct_quad_id leaf) {
    oct_quadtree *tree = job->tree;
    const bool is_black = oct_quad_type(tree, leaf) == OCT_BLACK;
    const oct_quad_id other =
        oct_gtequal_adj_neighbor(tree, leaf, is_black ? OCT_NORTH : OCT_SOUTH);
    const boundary_edge start = {is_black ? leaf : other, is_black ? other : leaf, OCT_NORTH};
    if (oct_quad_type(tree, other) != (is_black ? OCT_WHITE : OCT_BLACK) ||
        smaller_of(tree, start) != leaf)
        return true;
    const oct_rectangle block = oct_quad_code_rectangle(oct_quadtree_code(tree, leaf));
    return trace_loop(job, start,
                      (oct_pixel){is_black ? block.min.row : block.max.row, block.min.column});
}

static int compare_loops(const void *first, const void *second) {
    const oct_loop *a = first, *b = second;
    if (a->component != b->component)
        return a->component < b->component ? -1 : 1;
    if (a->is_hole != b->is_hole)
        return a->is_hole ? 1 : -1;
    return (a->first > b->first) - (a->first < b->first);
}

bool oct_outline_trace(oct_outline *outline, oct_regions *regions, oct_error *error) {
    oct_quadtree *tree = &regions->tree;
    assert(oct_quad_type(tree, OCT_SURROUND) == OCT_WHITE);
    *outline = (oct_outline){0};
    const contour_tracer job = {outline, regions, tree, calloc(tree->nodes.count, sizeof(bool))};
    bool ok = job.is_traced != NULL;
    for (oct_quad_id node = OCT_QUAD_ROOT; ok && node < tree->nodes.count; node++)
        if (!oct_quad_is_gray(tree, node) && !job.is_traced[node])
            ok = trace_from(&job, node);
    free(job.is_traced);
    if (ok && outline->loops.count > 0)
        qsort(outline->loops.items, outline->loops.count, sizeof(oct_loop), compare_loops);
    return ok || oct_fail_no_memory(error);
}

void oct_outline_free(oct_outline *outline) {
    free(outline->loops.items);
    free(outline->corners.items);
    *outline = (oct_outline){0};
}
