// Each cell of the picture has a queue: the octree's nodes of its size that lie behind it, nearest
// first, as far as the first solid one. Blocks come out in the order of their codes.
#include "quad/slice.h"

#include <assert.h>

const char *const oct_plane_axis_names[] = {"x", "y", "z", NULL};

// Depths grow away from the viewer.
typedef struct queued {
    oct_node node;
    int32_t depth; // of its near face
} queued;

typedef struct queue {
    size_t first, count;
} queue;

typedef struct slicer {
    oct_linear_quadtree *picture;
    const oct_pool *pool;
    oct_slice_values values;
    bool looks_down; // along the axis
    int32_t near, far;
    oct_column_cells cells;
    OCT_LIST(queued) stack; // of the queues in use
} slicer;

static void enqueue(slicer *job, queue *line, queued next) {
    if (line->count > 0) {
        const queued *last = &job->stack.items[line->first + line->count - 1];
        if (last->depth >= job->near && oct_node_identical(last->node, next.node))
            return; // it is hidden behind its twin
    }
    job->stack.items[line->first + line->count++] = next;
}

// Pushes the queue of one column of a node's queue. Its cells are of `level`.
static queue queue_of_column(slicer *job, queue above, int column, int level) {
    queue line = {job->stack.count, 0};
    const int32_t size = 1 << level;
    for (size_t i = 0; i < above.count; i++) {
        const queued father = job->stack.items[above.first + i];
        for (int step = 0; step < OCT_COLUMN_CELLS; step++) {
            const int index =
                job->cells.index[column][job->looks_down ? OCT_COLUMN_CELLS - 1 - step : step];
            const int32_t depth = father.depth + step * size;
            if (!(oct_node_mask(father.node) >> index & 1) || depth + size <= job->near ||
                depth >= job->far)
                continue;
            const oct_node cell = oct_node_cell(job->pool, father.node, index);
            if (oct_node_is_solid(cell) && job->values == OCT_SLICE_MASK)
                line.count = 0;
            enqueue(job, &line, (queued){cell, depth});
            if (oct_node_is_solid(cell))
                return line;
        }
    }
    return line;
}

static oct_value value_of(const slicer *job, queued leaf) {
    if (job->values == OCT_SLICE_DEPTHS)
        return leaf.depth > job->near ? (oct_value)(leaf.depth - job->near) : 0;
    return job->values == OCT_SLICE_COLORS ? oct_value_color(oct_node_value(leaf.node)) : 0;
}

// A column whose gray nodes turned out to show as one leaf. Brothers with the same queue do too, so
// the flat face of a huge box costs a few nodes a level, and not its area.
typedef struct plain_column {
    queue line;
    bool is_black;
    oct_value value;
} plain_column;

static bool queues_are_equal(const slicer *job, queue a, queue b) {
    bool are_equal = a.count == b.count;
    for (size_t i = 0; are_equal && i < a.count; i++) {
        const queued *one = &job->stack.items[a.first + i], *other = &job->stack.items[b.first + i];
        are_equal = one->depth == other->depth && oct_node_identical(one->node, other->node);
    }
    return are_equal;
}

// Whether the cell that was drawn last is one leaf.
static bool came_out_plain(const slicer *job, oct_quad_code cell, plain_column *found) {
    const oct_quad_span drawn = oct_quad_all(job->picture);
    const oct_quad_block *last = drawn.count > 0 ? &drawn.first[drawn.count - 1] : NULL;
    found->is_black = last && oct_quad_code_last(last->code) >= oct_quad_code_first(cell);
    found->value = found->is_black ? last->value : 0;
    return !found->is_black || oct_quad_covers(last, cell);
}

static void draw_columns(slicer *job, oct_quad_code node, queue above);

// Returns how many of the node's columns are now known to be plain.
static int draw_gray(slicer *job, oct_quad_code cell, queue line, plain_column *plain, int count) {
    for (int i = 0; i < count; i++) {
        if (!queues_are_equal(job, plain[i].line, line))
            continue;
        if (plain[i].is_black)
            oct_quad_append(job->picture, cell, plain[i].value);
        return count;
    }
    job->stack.count += line.count;
    draw_columns(job, cell, line);
    plain[count].line = line;
    return count + came_out_plain(job, cell, &plain[count]);
}

static void draw_columns(slicer *job, oct_quad_code node, queue above) {
    const size_t stack_count = job->stack.count;
    const int level = oct_quad_code_level(node) - 2;
    plain_column plain[OCT_NODE_COLUMNS];
    int plain_count = 0;
    if (!OCT_LIST_RESERVE(&job->stack, above.count * OCT_NODE_CELLS))
        job->picture->has_failed = true;
    for (int column = 0; column < OCT_NODE_COLUMNS && !job->picture->has_failed; column++) {
        const queue line = queue_of_column(job, above, column, level);
        if (line.count == 0)
            continue;
        const oct_quad_code cell = oct_column_code(node, column);
        const queued nearest = job->stack.items[line.first];
        if (oct_node_is_solid(nearest.node))
            oct_quad_append(job->picture, cell, value_of(job, nearest));
        else
            plain_count = draw_gray(job, cell, line, plain, plain_count);
    }
    job->stack.count = stack_count;
}

bool oct_slice(oct_linear_quadtree *picture, const oct_tree *tree, oct_slab slab,
               oct_slice_values values, oct_error *error) {
    assert(slab.from < slab.to);
    *picture = (oct_linear_quadtree){.depth = OCT_QUAD_MAX_DEPTH};
    const bool looks_down = slab.axis != 1;
    slicer job = {.picture = picture,
                  .pool = tree->pool,
                  .values = values,
                  .looks_down = looks_down,
                  .near = looks_down ? -slab.to : slab.from,
                  .far = looks_down ? -slab.from : slab.to,
                  .cells = oct_column_cells_along(slab.axis)};
    if (!OCT_LIST_ADD(&job.stack, (queued){tree->root, OCT_WORLD_MIN}))
        return oct_fail_no_memory(error);
    draw_columns(&job, oct_quad_code_root(OCT_QUAD_MAX_DEPTH), (queue){0, 1});
    free(job.stack.items);
    return oct_quad_check(picture, error);
}
