// Incremental translation along one axis, and shears, which give each slice its own distance.
//
// A cell is compared with the row of equally wide neighbors that slide into it. Inside a run of
// equal leaves nothing is broken up or moved; only the run's ends are rewritten. A cell jumps by
// whole widths and is broken only for the remainder, which the paper names as the best choice.
#include "edit/transform/passes.h"

#include "edit/cell_planes.h"
#include "edit/transform/transform.h"

#include <assert.h>

enum { MAX_ROW = OCT_SHEAR_LIMIT + 2 };
// A size estimate takes about as long as building this much.
enum { ESTIMATE_AFTER_BYTES = 16 << 20 };

typedef struct slide_pass {
    oct_edit_job *job;
    oct_slide slide;
    oct_node root;
} slide_pass;

// A cell of the result, and the source's cells of the same level that slide into it. Positions are
// from the world's corner.
typedef struct source_row {
    int level, count;
    int32_t along, slice; // the cell's corner, on the slide's two axes
    int64_t first;        // nodes[0] is this many cells along the axis
    oct_node nodes[MAX_ROW];
} source_row;

static int64_t source_of(const slide_pass *work, int32_t along, int32_t slice) {
    return along - oct_slide_distance(&work->slide, slice + OCT_WORLD_MIN);
}

// Sets all but the nodes.
static void place_row(const slide_pass *work, source_row *at, int32_t along, int32_t slice,
                      int level) {
    const int32_t last = (1 << level) - 1;
    const int64_t near = source_of(work, along, slice), far = source_of(work, along, slice + last);
    at->level = level;
    at->along = along;
    at->slice = slice;
    at->first = (near < far ? near : far) >> level;
    at->count = (int)((((near < far ? far : near) + last) >> level) - at->first + 1);
    assert(at->count >= 1 && at->count <= MAX_ROW);
}

// The cell in line with the cell `index`, but `position` cells along the axis.
static oct_node cell_in_line(const slide_pass *work, const source_row *at, int index,
                             int64_t position) {
    const int axis = work->slide.axis;
    return oct_node_cell(work->job->builder.pool, at->nodes[(position >> 2) - at->first],
                         (index & ~oct_plane_index(axis, 3)) |
                             oct_plane_index(axis, (int)(position & 3)));
}

// The row's cells that are set, from the position `first` on.
static uint64_t mask_from(const slide_pass *work, const source_row *at, int64_t first) {
    const oct_node *low = &at->nodes[(first >> 2) - at->first];
    return first & 3 ? oct_planes_from(oct_node_mask(low[0]), oct_node_mask(low[1]),
                                       work->slide.axis, (int)(first & 3))
                     : oct_node_mask(low[0]);
}

static oct_node slide_brick(const slide_pass *work, const source_row *at) {
    const int axis = work->slide.axis, by = work->slide.by;
    int64_t firsts[4];
    uint64_t mask = 0, moved = 0;
    for (int plane = 0; plane < 4; plane++) {
        firsts[plane] = source_of(work, at->along, at->slice + plane);
        if (plane == 0 || firsts[plane] != firsts[plane - 1])
            moved = mask_from(work, at, firsts[plane]);
        mask |= moved & oct_plane_mask(by, plane);
    }
    oct_value values[OCT_NODE_CELLS];
    if (oct_nodes_are_uniform(at->nodes, at->count, values))
        return oct_node_uniform(mask, values[0]);
    for (uint64_t left = mask; left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const int64_t position = firsts[oct_plane_of(by, index)] + oct_plane_of(axis, index);
        values[index] = oct_node_value(cell_in_line(work, at, index, position));
    }
    return oct_edit_job_keep_unchanged(work->job, at->nodes[0],
                                       oct_node_from_values(&work->job->builder, mask, values));
}

static oct_node slide_row(const slide_pass *work, const source_row *at);

// Makes the cells in one plane across the axis `by`, whose rows all lie alike.
static void slide_plane(const slide_pass *work, const source_row *at, int plane,
                        oct_node cells[OCT_NODE_CELLS]) {
    const int level = at->level - 2;
    source_row child;
    place_row(work, &child, at->along, at->slice + (plane << level), level);
    const int64_t first = child.first;
    const bool moves_whole = child.count == 1; // no slice starts inside a source's cell
    uint64_t reached = 0;
    for (int i = 0; i < child.count; i++)
        reached |= mask_from(work, at, first + i);
    for (uint64_t left = reached & oct_plane_mask(work->slide.by, plane); left; left &= left - 1) {
        const int index = __builtin_ctzll(left), step = oct_plane_of(work->slide.axis, index);
        child.along = at->along + (step << level);
        child.first = first + step;
        for (int i = 0; i < child.count; i++)
            child.nodes[i] = cell_in_line(work, at, index, child.first + i);
        cells[index] = moves_whole ? oct_node_retain(work->job->builder.pool, child.nodes[0])
                                   : slide_row(work, &child);
    }
}

static oct_node_key key_of(const slide_pass *work, const source_row *at) {
    const int64_t start = source_of(work, at->along, at->slice) - at->first * (1 << at->level);
    const int64_t exact = work->slide.slope * (at->slice + OCT_WORLD_MIN) + work->slide.intercept;
    const int64_t fraction = exact & (((int64_t)1 << OCT_SLIDE_FRACTION_BITS) - 1);
    return (oct_node_key){
        .nodes = at->nodes, .count = at->count, .tags = {at->level, start, fraction}};
}

static oct_node slide_row(const slide_pass *work, const source_row *at) {
    if (oct_nodes_are_one_leaf(at->nodes, at->count))
        return at->nodes[0];
    if (at->level == 2)
        return slide_brick(work, at);
    oct_edit_job *job = work->job;
    oct_node_key key = key_of(work, at);
    oct_node result = OCT_EMPTY;
    if (oct_edit_job_has_ended(job) || oct_edit_job_recall(job, &key, &result))
        return result;
    oct_node cells[OCT_NODE_CELLS] = {0};
    for (int plane = 0; plane < 4; plane++)
        slide_plane(work, at, plane, cells);
    const int64_t in_place = (at->along >> at->level) - at->first;
    const oct_node before = at->nodes[in_place >= 0 && in_place < at->count ? in_place : 0];
    return oct_edit_job_remember(
        job, &key,
        oct_edit_job_keep_unchanged(job, before, oct_node_from_cells(&job->builder, cells)));
}

// Finds any cell's row from the root.
static void find_row(const slide_pass *work, source_row *at, oct_point origin, int level) {
    const int axis = work->slide.axis;
    const oct_point corner = oct_point_minus(origin, OCT_WORLD_ORIGIN);
    place_row(work, at, corner.axis[axis], corner.axis[work->slide.by], level);
    const oct_tree source = {work->job->builder.pool, work->root};
    for (int i = 0; i < at->count; i++) {
        const int64_t cell = at->first + i;
        at->nodes[i] = OCT_EMPTY;
        if (cell >= 0 && cell < 1 << (OCT_WORLD_LEVEL - level)) {
            origin.axis[axis] = (int32_t)(cell << level) + OCT_WORLD_MIN;
            at->nodes[i] = oct_tree_cell(&source, origin, level);
        }
    }
}

static bool estimator_divides(void *user, oct_node before, oct_point origin, int level) {
    (void)before;
    slide_pass *work = user;
    source_row at;
    find_row(work, &at, origin, level);
    if (at.count == 1 || oct_nodes_are_one_leaf(at.nodes, at.count))
        return false;
    oct_node_key key = key_of(work, &at);
    return oct_edit_job_is_new_key(work->job, &key);
}

static oct_node estimator_build(void *user, oct_node before, oct_point origin) {
    (void)before;
    const slide_pass *work = user;
    source_row at;
    find_row(work, &at, origin, OCT_ESTIMATE_LEVEL);
    return slide_row(work, &at);
}

oct_node oct_pass_slide(oct_edit_job *job, oct_node root, const oct_slide *slide) {
    slide_pass work = {.job = job, .slide = *slide, .root = root};
    source_row world;
    find_row(&work, &world, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL);
    const oct_size_estimator estimator = {estimator_divides, estimator_build, &work};
    // A translation's result is at most a few times as large as its source.
    job->estimator = slide->slope ? &estimator : NULL;
    job->estimate_after_bytes = ESTIMATE_AFTER_BYTES;
    const oct_node result = slide_row(&work, &world);
    job->estimator = NULL;
    return result;
}
