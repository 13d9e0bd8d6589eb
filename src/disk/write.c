// Writes a tree to a database, in the order of its codes.
#include "disk/outline.h"

#include <inttypes.h>
#include <stdlib.h>

// ---- Packing groups of leaves into blocks (disk/block.h)

enum { VALUE_HASH_BITS = 10 };

typedef struct disk_writer {
    oct_snapshot snapshot;
    oct_database *database;
    oct_error *error;
    // The block being filled. The lists have room for one group more than fits in it.
    oct_path first;
    uint32_t group_count, value_count, slot_count;
    uint64_t keys[OCT_LC_MAX_GROUPS], masks[OCT_LC_MAX_GROUPS];
    oct_value values[OCT_LC_MAX_VALUES + OCT_NODE_CELLS];
    uint8_t slots[(OCT_LC_MAX_GROUPS + 1) * OCT_NODE_CELLS];
    uint16_t slots_by_hash[1 << VALUE_HASH_BITS]; // each plus 1, or 0
} disk_writer;

static size_t block_bytes(uint32_t groups, uint32_t values, uint32_t slots) {
    return OCT_LC_HEAD_BYTES + (size_t)groups * OCT_LC_GROUP_BYTES + values * sizeof(oct_value) +
           (slots * oct_lc_slot_bits(values) + 7) / 8;
}

static uint8_t *put(uint8_t *at, size_t size, uint64_t number) {
    oct_store_le(at, size, number);
    return at + size;
}

// Writes the block so far, which reaches up to `end`.
static bool flush_block(disk_writer *out, oct_path end) {
    uint8_t data[OCT_LC_BLOCK_BYTES] = {0};
    uint8_t *at = put(put(put(data, 8, end), 2, out->group_count), 2, out->value_count);
    for (uint32_t i = 0; i < out->group_count; i++)
        at = put(at, 8, out->keys[i]);
    for (uint32_t i = 0; i < out->group_count; i++)
        at = put(at, 8, out->masks[i]);
    for (uint32_t i = 0; i < out->value_count; i++)
        at = put(at, 4, out->values[i]);
    const uint32_t bits = oct_lc_slot_bits(out->value_count);
    for (uint32_t i = 0; bits > 0 && i < out->slot_count; i++)
        at[i * bits / 8] |= (uint8_t)(out->slots[i] << i * bits % 8);

    const oct_bytes row = {data, block_bytes(out->group_count, out->value_count, out->slot_count)};
    const oct_path first = out->first;
    out->first = end;
    out->group_count = out->value_count = out->slot_count = 0;
    memset(out->slots_by_hash, 0, sizeof out->slots_by_hash);
    return oct_database_add(out->database, OCT_TABLE_BLOCKS, first, row, out->error);
}

// Puts a group's slots and new values after the block's own. Returns how many values that makes.
static uint32_t stage_values(disk_writer *out, const oct_value *values, uint32_t count) {
    uint32_t known = out->value_count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t hash = values[i] * 0x9e3779b1U >> (32 - VALUE_HASH_BITS);
        while (out->slots_by_hash[hash] && out->values[out->slots_by_hash[hash] - 1] != values[i])
            hash = (hash + 1) % (1U << VALUE_HASH_BITS);
        if (!out->slots_by_hash[hash]) {
            out->values[known++] = values[i];
            out->slots_by_hash[hash] = (uint16_t)known;
        }
        out->slots[out->slot_count + i] = (uint8_t)(out->slots_by_hash[hash] - 1);
    }
    return known;
}

// `values` are those of the mask's cells in order, or one for them all.
static bool add_group(disk_writer *out, oct_code group, uint64_t mask, const oct_value *values,
                      uint32_t value_count) {
    uint32_t known = stage_values(out, values, value_count);
    const size_t bytes = block_bytes(out->group_count + 1, known, out->slot_count + value_count);
    if (known > OCT_LC_MAX_VALUES || bytes > OCT_LC_BLOCK_BYTES) {
        if (!flush_block(out, group.path))
            return false;
        known = stage_values(out, values, value_count);
    }
    out->value_count = known;
    out->slot_count += value_count;
    out->keys[out->group_count] =
        group.path | (value_count == 1 ? OCT_LC_KEY_UNIFORM : 0) | (uint64_t)(group.level - 2);
    out->masks[out->group_count++] = mask;
    return true;
}

// ---- Walking the tree

// A node of fewer groups has no stored outline, since reading its few blocks is cheap.
enum { OUTLINED_GROUPS = 512 };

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
    return add_group(out, code, oct_node_mask(terminal), values, count);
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
    return oct_outline_write(out->database, code, &outline, &own->materials, out->error);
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
    return oct_summary_write(out->database, &summary, out->error);
}

bool oct_disk_write(oct_database *database, const oct_tree *tree, oct_error *error) {
    disk_writer *out = calloc(1, sizeof *out);
    if (!out)
        return oct_fail_no_memory(error);
    out->database = database;
    out->error = error;
    const oct_snapshot *root = &out->snapshot;
    const bool ok = oct_snapshot_take(&out->snapshot, tree, error) && write_summary(out, tree) &&
                    write_node(out, oct_node_at(root->pool, root->root), (oct_code){0, root->level},
                               &(node_contents){0}) &&
                    flush_block(out, oct_path_count(root->level));
    oct_snapshot_release(&out->snapshot);
    free(out);
    return ok;
}
