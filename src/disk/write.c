// Writes a tree to a database, in the order of its codes.
#include "disk/block_writer.h"
#include "disk/outline.h"
#include "disk/summary.h"

#include <inttypes.h>
#include <stdlib.h>

// A node of fewer groups has no stored outline, since reading its few blocks is cheap.
enum { OUTLINED_GROUPS = 512 };

typedef struct disk_writer {
    oct_snapshot snapshot;
    oct_block_writer blocks;
    oct_error *error;
} disk_writer;

typedef struct node_contents {
    uint64_t groups;
    oct_material_set materials;
} node_contents;

static bool write_group(disk_writer *out, oct_node terminal, oct_code code, node_contents *total) {
    oct_value values[OCT_NODE_CELLS];
    uint32_t count = 0;
    if (oct_node_is_uniform(terminal)) {
        values[count++] = oct_node_value(terminal);
    } else {
        oct_node_values(out->snapshot.pool, terminal, values);
        for (uint64_t left = oct_node_mask(terminal); left; left &= left - 1)
            values[count++] = values[__builtin_ctzll(left)];
    }
    total->groups++;
    for (uint32_t i = 0; i < count; i++)
        oct_material_set_add(&total->materials, oct_value_material(values[i]));
    return oct_block_writer_add(&out->blocks, code, oct_node_mask(terminal), values, count,
                                out->error);
}

static bool write_node(disk_writer *out, oct_node node, oct_code code, node_contents *total);

static bool write_cells(disk_writer *out, oct_node inner, oct_code code, node_contents *total) {
    const oct_pool *pool = out->snapshot.pool;
    for (int index = 0; index < OCT_NODE_CELLS;) {
        const bool is_gray = oct_node_octant_is_gray(pool, inner, index / 8);
        const oct_code cell = is_gray ? oct_code_within(code, code.level - 2, index)
                                      : oct_code_within(code, code.level - 1, index / 8);
        if (!write_node(out, oct_node_cell(pool, inner, index), cell, total))
            return false;
        index += is_gray ? 1 : 8;
    }
    return true;
}

static bool write_outline(disk_writer *out, oct_node node, oct_code code,
                          const node_contents *own) {
    oct_point origin = oct_path_offset(code.path);
    for (int axis = 0; axis < 3; axis++)
        origin.axis[axis] += out->snapshot.origin.axis[axis];
    oct_cell_bounds outline;
    oct_snapshot_cell_bounds(&out->snapshot, node, origin, code.level, &outline);
    return oct_outline_write(out->blocks.database, code, &outline, &own->materials, out->error);
}

static bool write_node(disk_writer *out, oct_node node, oct_code code, node_contents *total) {
    if (!oct_node_is_inner(node))
        return oct_node_is_empty(node) || write_group(out, node, code, total);
    node_contents own = {0};
    if (!write_cells(out, node, code, &own))
        return false;
    total->groups += own.groups;
    for (int i = 0; i < 4; i++)
        total->materials.bits[i] |= own.materials.bits[i];
    return own.groups < OUTLINED_GROUPS || write_outline(out, node, code, &own);
}

static uint64_t unshared_bytes(const oct_pool *pool, oct_node node) {
    const oct_ref block = oct_node_block(node);
    // A block has a header of one unit.
    uint64_t bytes = block ? ((uint64_t)oct_block_units(pool, block) + 1) * OCT_UNIT_BYTES : 0;
    for (uint64_t left = oct_node_is_inner(node) ? oct_node_mask(node) : 0; left; left &= left - 1)
        bytes += unshared_bytes(pool, oct_node_cell(pool, node, __builtin_ctzll(left)));
    return bytes;
}

static bool write_summary(disk_writer *out, const oct_tree *tree) {
    oct_tree_summary summary;
    if (!oct_tree_summarize(tree, &summary, out->error))
        return false;
    if (summary.leaves > OCT_DISK_MAX_LEAVES)
        return oct_fail(out->error, OCTRAY_OVER_LIMIT,
                        "the scene has %" PRIu64 " leaves, and this format holds at most %" PRIu64
                        "; .octray stores repeated parts once",
                        summary.leaves, OCT_DISK_MAX_LEAVES);
    summary.level = out->snapshot.level;
    summary.bytes = unshared_bytes(tree->pool, tree->root);
    uint8_t data[OCT_SUMMARY_BYTES];
    oct_summary_store(data, &summary);
    return oct_database_add(out->blocks.database, OCT_TABLE_HEADER, OCT_HEADER_SUMMARY,
                            (oct_bytes){data, sizeof data}, out->error);
}

bool oct_disk_write(oct_database *database, const oct_tree *tree, oct_error *error) {
    disk_writer *out = calloc(1, sizeof *out);
    if (!out)
        return oct_fail_no_memory(error);
    out->blocks.database = database;
    out->error = error;
    const oct_snapshot *root = &out->snapshot;
    const bool ok = oct_snapshot_take(&out->snapshot, tree, error) && write_summary(out, tree) &&
                    write_node(out, oct_node_at(root->pool, root->root), (oct_code){0, root->level},
                               &(node_contents){0}) &&
                    oct_block_writer_flush(&out->blocks, oct_path_count(root->level), error);
    oct_snapshot_release(&out->snapshot);
    free(out);
    return ok;
}
