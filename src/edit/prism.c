#include "edit/prism.h"

#include "edit/job.h"

typedef struct prism_walk {
    oct_edit_job job;
    oct_column_cells cells;
} prism_walk;

// The layers of a cell that are in the slab, from the cell's low face.
typedef struct slab_range {
    int32_t from, to;
} slab_range;

static slab_range range_within(slab_range outer, int32_t start, int32_t size) {
    return (slab_range){outer.from > start ? outer.from - start : 0,
                        outer.to < start + size ? outer.to - start : size};
}

static oct_node build(prism_walk *work, oct_quad_span blocks, oct_quad_code cell, slab_range part);

static oct_node build_cells(prism_walk *work, oct_quad_span blocks, oct_quad_code node,
                            slab_range part) {
    oct_node cells[OCT_NODE_CELLS] = {0};
    const int32_t size = 1 << (oct_quad_code_level(node) - 2);
    for (int column = 0; column < OCT_NODE_COLUMNS; column++) {
        const oct_quad_code cell = oct_column_code(node, column);
        const oct_quad_span found = oct_quad_search(blocks, cell);
        const int *indices = work->cells.index[column];
        bool was_whole = false;
        for (int step = 0; step < OCT_COLUMN_CELLS; step++) {
            const slab_range within = range_within(part, step * size, size);
            const bool is_whole = within.to - within.from == size;
            cells[indices[step]] = is_whole && was_whole ? oct_node_retain(work->job.builder.pool,
                                                                           cells[indices[step - 1]])
                                                         : build(work, found, cell, within);
            was_whole = is_whole;
        }
    }
    return oct_node_from_cells(&work->job.builder, cells);
}

// `blocks` are those that meet the cell.
static oct_node build(prism_walk *work, oct_quad_span blocks, oct_quad_code cell, slab_range part) {
    if (blocks.count == 0 || part.from >= part.to)
        return OCT_EMPTY;
    const int level = oct_quad_code_level(cell);
    const bool is_one_value = oct_quad_covers(blocks.first, cell);
    if (is_one_value && part.to - part.from == 1 << level)
        return oct_solid(blocks.first->value);
    if (level == 2)
        return build_cells(work, blocks, cell, part);
    // Cells of one value are alike wherever they are.
    oct_node_key key = {.nodes = &OCT_EMPTY,
                        .tags = {is_one_value ? -level : (int64_t)cell,
                                 is_one_value ? blocks.first->value : 0, part.from, part.to},
                        .policy = OCT_CACHE_ALWAYS};
    oct_node result = OCT_EMPTY;
    if (oct_edit_job_has_ended(&work->job) || oct_edit_job_recall(&work->job, &key, &result))
        return result;
    return oct_edit_job_remember(&work->job, &key, build_cells(work, blocks, cell, part));
}

static bool check_range(const oct_linear_quadtree *picture, oct_slab slab, oct_error *error) {
    if (picture->blocks.count == 0)
        return true;
    oct_rectangle bounds = {0};
    oct_quad_widen_bounds(picture, &bounds);
    const oct_box box = oct_rectangle_in_space(bounds, slab);
    const oct_point ends[] = {box.min, oct_point_minus(box.max, (oct_point){{1, 1, 1}})};
    for (int i = 0; i < 2; i++)
        for (int axis = 0; axis < 3; axis++)
            if (!oct_coord_in_range(ends[i].axis[axis]))
                return oct_fail_out_of_range(error, ends[i].x, ends[i].y, ends[i].z);
    return true;
}

bool oct_prism(oct_tree *tree, const oct_linear_quadtree *picture, oct_slab slab,
               const oct_context *context, oct_error *error) {
    if (!check_range(picture, slab, error))
        return false;
    prism_walk work = {oct_edit_job_start(tree->pool, context, error),
                       oct_column_cells_along(slab.axis)};
    const slab_range part = {slab.from - OCT_WORLD_MIN, slab.to - OCT_WORLD_MIN};
    return oct_edit_job_finish(
        &work.job, tree,
        build(&work, oct_quad_all(picture), oct_quad_code_root(OCT_QUAD_MAX_DEPTH), part));
}
