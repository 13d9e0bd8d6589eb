// Reads a tree's voxels from disk into a pool.
#include "disk/reader.h"

#include <inttypes.h>

enum { LOWEST_POLLED_LEVEL = 6 };

typedef struct load_request {
    oct_box part;
    const oct_context *context;
} load_request;

static oct_node load_group(const oct_disk_reader *reader, oct_builder *builder) {
    const oct_lc_span *group = &reader->span;
    if (oct_lc_group_is_uniform(reader->block, group))
        return oct_node_uniform(group->mask, oct_lc_group_value(reader->block, group, 0));
    oct_value values[OCT_NODE_CELLS];
    for (uint64_t left = group->mask; left; left &= left - 1) {
        const int cell = __builtin_ctzll(left);
        values[cell] = oct_lc_group_value(reader->block, group, cell);
    }
    return oct_node_from_values(builder, group->mask, values);
}

static oct_node load_node(oct_disk_reader *reader, oct_builder *builder, oct_code code,
                          oct_point origin, const load_request *job) {
    if (!oct_boxes_overlap(oct_cell_box(origin, code.level), job->part))
        return OCT_EMPTY;
    const oct_lc_node found = oct_lc_node_at(reader, code);
    if (found.is_gray && code.level >= LOWEST_POLLED_LEVEL && oct_is_cancelled(job->context))
        builder->failed = true;
    if (!found.is_gray || builder->failed)
        return found.leaf;
    if (reader->span.mask && reader->span.cell_level == code.level - 2)
        return load_group(reader, builder);
    oct_node cells[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        cells[index] = load_node(reader, builder, oct_code_within(code, code.level - 2, index),
                                 oct_cell_origin(origin, code.level - 2, index), job);
    return oct_node_from_cells(builder, cells);
}

static bool fail_wrong_summary(oct_error *error) {
    return oct_fail_damaged_row(error, OCT_TABLE_HEADER, OCT_HEADER_SUMMARY,
                                "the summary is not that of the blocks");
}

static bool fail_too_large(const oct_tree_summary *summary, oct_box part, const oct_pool *pool,
                           oct_error *error) {
    oct_pool_fail(pool, error);
    if (!oct_box_holds_box(part, summary->bounds))
        return oct_fail_in(error, "the part that is asked for must be loaded, so ask for less");
    return oct_fail_in(error, "all of it must be loaded, which takes %" PRIu64 " MB",
                       (summary->bytes >> 20) + 1);
}

// The root is not an aligned cell of the world, but its cells are.
static bool load_root_cell(oct_disk_reader *reader, oct_code code, const load_request *job,
                           oct_tree *tree, oct_error *error) {
    oct_builder builder = {.pool = tree->pool};
    const oct_point origin = oct_disk_origin(reader, code.path);
    const oct_node node = load_node(reader, &builder, code, origin, job);
    if (!builder.failed && oct_node_is_empty(node))
        return true;
    const oct_box bounds = code.level > 0 ? oct_node_bounds(tree->pool, node, origin, code.level)
                                          : oct_cell_box(origin, 0);
    if (!builder.failed && oct_box_holds_box(reader->summary->bounds, bounds))
        return oct_tree_put(tree, origin, code.level, node, error);
    oct_node_release(tree->pool, node);
    if (!oct_check_cancel(job->context, error))
        return false;
    return builder.failed ? fail_too_large(reader->summary, job->part, tree->pool, error)
                          : fail_wrong_summary(error);
}

bool oct_disk_load(oct_external_tree *external, oct_box box, oct_tree *loaded,
                   const oct_context *context, oct_error *error) {
    const oct_tree_summary *summary = &external->summary;
    const oct_code root = {0, summary->level};
    const load_request job = {box, context};
    oct_disk_reader *reader = oct_disk_borrow_reader(external);
    bool ok = true;
    for (int index = 0; reader && ok && index < OCT_NODE_CELLS; index++)
        ok = load_root_cell(reader, oct_code_within(root, root.level - 2, index), &job, loaded,
                            error);
    oct_disk_return_reader(reader);
    return oct_disk_check(external, error) && ok &&
           (!oct_box_holds_box(box, summary->bounds) ||
            oct_tree_voxel_count(loaded) == summary->voxels || fail_wrong_summary(error));
}
