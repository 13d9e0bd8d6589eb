// Each cell of the picture has a queue: the octree's nodes of its size that lie behind it, nearest
// first, as far as the first solid one. Blocks come out in the order of their codes.
#include "quad/slice.h"

#include <assert.h>

const char *const oct_plane_axis_names[] = {"x", "y", "z", NULL};

// Depths grow away from the viewer.
typedef struct queued_node {
    oct_node node;
    int32_t depth; // of its near face
} queued_node;

typedef struct node_queue {
    size_t first, count;
} node_queue;

typedef struct slicer {
    oct_linear_quadtree *picture;
    const oct_pool *pool;
    oct_slice_values values;
    bool looks_down; // along the axis
    int32_t near, far;
    oct_column_cells cells;
    OCT_LIST(queued_node) stack; // of the queues in use
} slicer;

static void enqueue(slicer *job, node_queue *queue, queued_node next) {
    if (queue->count > 0) {
        const queued_node *last = &job->stack.items[queue->first + queue->count - 1];
        if (last->depth >= job->near && oct_node_identical(last->node, next.node))
            return; // it is hidden behind an identical node
    }
    job->stack.items[queue->first + queue->count++] = next;
}

// Pushes the queue of one column of a node's queue. Its cells are of `level`.
static node_queue queue_of_column(slicer *job, node_queue above, int column, int level) {
    node_queue queue = {job->stack.count, 0};
    const int32_t size = 1 << level;
    for (size_t i = 0; i < above.count; i++) {
        const queued_node father = job->stack.items[above.first + i];
        for (int step = 0; step < OCT_COLUMN_CELLS; step++) {
            const int index =
                job->cells.index[column][job->looks_down ? OCT_COLUMN_CELLS - 1 - step : step];
            const int32_t depth = father.depth + step * size;
            if (!(oct_node_mask(father.node) >> index & 1) || depth + size <= job->near ||
                depth >= job->far)
                continue;
            const oct_node cell = oct_node_cell(job->pool, father.node, index);
            if (oct_node_is_solid(cell) && job->values == OCT_SLICE_MASK)
                queue.count = 0;
            enqueue(job, &queue, (queued_node){cell, depth});
            if (oct_node_is_solid(cell))
                return queue;
        }
    }
    return queue;
}

static oct_value value_of(const slicer *job, queued_node leaf) {
    if (job->values == OCT_SLICE_DEPTHS)
        return leaf.depth > job->near ? (oct_value)(leaf.depth - job->near) : 0;
    return job->values == OCT_SLICE_COLORS ? oct_value_color(oct_node_value(leaf.node)) : 0;
}

// A column whose gray nodes turned out to show as one leaf. Brothers with the same queue do too, so
// the flat face of a huge box costs a few nodes a level, and not its area.
typedef struct uniform_column {
    node_queue queue;
    bool is_black;
    oct_value value;
} uniform_column;

static bool queues_are_equal(const slicer *job, node_queue a, node_queue b) {
    bool are_equal = a.count == b.count;
    for (size_t i = 0; are_equal && i < a.count; i++) {
        const queued_node *one = &job->stack.items[a.first + i],
                          *other = &job->stack.items[b.first + i];
        are_equal = one->depth == other->depth && oct_node_identical(one->node, other->node);
    }
    return are_equal;
}

// Whether the cell that was drawn last is one leaf.
static bool drew_one_leaf(const slicer *job, oct_quad_code cell, uniform_column *found) {
    const oct_quad_span drawn = oct_quad_all(job->picture);
    const oct_quad_block *last = drawn.count > 0 ? &drawn.first[drawn.count - 1] : NULL;
    found->is_black = last && oct_quad_code_last(last->code) >= oct_quad_code_first(cell);
    found->value = found->is_black ? last->value : 0;
    return !found->is_black || oct_quad_covers(last, cell);
}

static void draw_columns(slicer *job, oct_quad_code node, node_queue above);

// Returns how many of the node's columns are known to be uniform.
static int draw_gray(slicer *job, oct_quad_code cell, node_queue queue, uniform_column *uniform,
                     int count) {
    for (int i = 0; i < count; i++) {
        if (!queues_are_equal(job, uniform[i].queue, queue))
            continue;
        if (uniform[i].is_black)
            oct_quad_append(job->picture, cell, uniform[i].value);
        return count;
    }
    job->stack.count += queue.count;
    draw_columns(job, cell, queue);
    uniform[count].queue = queue;
    return count + drew_one_leaf(job, cell, &uniform[count]);
}

static void draw_columns(slicer *job, oct_quad_code node, node_queue above) {
    const size_t stack_count = job->stack.count;
    const int level = oct_quad_code_level(node) - 2;
    uniform_column uniform[OCT_NODE_COLUMNS];
    int uniform_count = 0;
    if (!OCT_LIST_RESERVE(&job->stack, above.count * OCT_NODE_CELLS))
        job->picture->has_failed = true;
    for (int column = 0; column < OCT_NODE_COLUMNS && !job->picture->has_failed; column++) {
        const node_queue queue = queue_of_column(job, above, column, level);
        if (queue.count == 0)
            continue;
        const oct_quad_code cell = oct_column_code(node, column);
        const queued_node nearest = job->stack.items[queue.first];
        if (oct_node_is_solid(nearest.node))
            oct_quad_append(job->picture, cell, value_of(job, nearest));
        else
            uniform_count = draw_gray(job, cell, queue, uniform, uniform_count);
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
    if (!OCT_LIST_ADD(&job.stack, (queued_node){tree->root, OCT_WORLD_MIN}))
        return oct_fail_no_memory(error);
    draw_columns(&job, oct_quad_code_root(OCT_QUAD_MAX_DEPTH), (node_queue){0, 1});
    free(job.stack.items);
    return oct_quad_check(picture, error);
}
