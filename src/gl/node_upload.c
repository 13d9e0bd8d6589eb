#include "gl/node_upload.h"

#include "base/hash_map.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { RUN_UNITS = 4096, SPARE_UNITS = 8192 };

typedef struct snapshot_diff {
    const oct_pool *pool;
    const oct_snapshot *old;
    oct_hash_map changed; // a set of blocks
    bool failed;
} snapshot_diff;

// The old snapshot's node of that place and size, or an empty one.
static oct_node old_node_at(const oct_snapshot *old, oct_point origin, int level) {
    if (!old->root || level > old->level ||
        !oct_box_holds(oct_cell_box(old->origin, old->level), origin))
        return OCT_EMPTY;
    const oct_point offset = oct_point_minus(origin, old->origin);
    oct_node node = oct_node_at(old->pool, old->root);
    for (int cells = old->level - 2; cells >= level; cells -= 2)
        node = oct_node_cell(old->pool, node, oct_cell_index(offset, cells));
    return node;
}

// Adds a block to the changed set. False if it was there already, or without memory.
static bool note_change(snapshot_diff *diff, oct_ref block) {
    if (diff->failed || oct_hash_map_find(&diff->changed, block))
        return false;
    diff->failed = !oct_hash_map_add(&diff->changed, block);
    return !diff->failed;
}

// Nodes are paired by their place in the world, since an edit can move the root.
static void compare(snapshot_diff *diff, oct_node node, oct_point origin, int level) {
    const oct_ref block = oct_node_block(node);
    if (!block || block == oct_node_block(old_node_at(diff->old, origin, level)) ||
        !note_change(diff, block) || oct_node_is_terminal(node))
        return;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        compare(diff, oct_node_cell(diff->pool, node, index),
                oct_cell_origin(origin, level - 2, index), level - 2);
    }
}

static int by_index(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

// Puts the set's keys in order at the start of its array, after which it is only fit to free.
static void sort_keys(oct_hash_map *set) {
    assert(set->count > 0 && set->keys);
    size_t count = 0;
    for (size_t i = 0; i < set->capacity; i++)
        if (set->keys[i])
            set->keys[count++] = set->keys[i];
    qsort(set->keys, count, sizeof *set->keys, by_index);
}

// Leaves room for edits, where the limit allows.
static bool make_room(oct_gl_node_upload *nodes, size_t units, size_t max_texels,
                      oct_error *error) {
    if (units * OCT_UNIT_BYTES <= nodes->table.bytes)
        return true;
    const size_t with_spare = units + units / 8 + SPARE_UNITS;
    const size_t chosen = units > max_texels        ? units
                          : with_spare < max_texels ? with_spare
                                                    : max_texels;
    const oct_gl_contents contents = {"the scene's voxels", GL_RG32UI, NULL,
                                      chosen * OCT_UNIT_BYTES};
    return oct_gl_buffer_texture_replace(&nodes->table, &contents, nodes->table.bytes, max_texels,
                                         error);
}

// Neighbors in the pool go in one call. They are copied out first, as other threads may be
// counting references in the unit between them.
static void upload(oct_gl_node_upload *nodes, const oct_pool *pool, const uint64_t *blocks,
                   size_t count) {
    uint64_t run[RUN_UNITS + OCT_MAX_BLOCK_UNITS + 1];
    glBindBuffer(GL_TEXTURE_BUFFER, nodes->table.buffer);
    for (size_t i = 0; i < count;) {
        const uint64_t first = blocks[i];
        size_t length = 0;
        for (; i < count && blocks[i] == first + length && length <= RUN_UNITS; i++) {
            const size_t units = oct_block_units(pool, (oct_ref)blocks[i]);
            memcpy(&run[length], oct_pool_at(pool, (oct_ref)blocks[i]), units * OCT_UNIT_BYTES);
            length += units;
            run[length++] = 0;
        }
        const size_t bytes = (length - 1) * OCT_UNIT_BYTES;
        glBufferSubData(GL_TEXTURE_BUFFER, (GLintptr)(first * OCT_UNIT_BYTES), (GLsizeiptr)bytes,
                        run);
        nodes->uploaded_bytes += bytes;
    }
}

static bool upload_changes(oct_gl_node_upload *nodes, const oct_snapshot *snapshot,
                           snapshot_diff *diff, size_t max_texels, oct_error *error) {
    note_change(diff, oct_node_block(snapshot->holder));
    compare(diff, oct_node_at(diff->pool, snapshot->root), snapshot->origin, snapshot->level);
    if (diff->failed)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the list of nodes to upload");
    sort_keys(&diff->changed);
    const oct_ref last = (oct_ref)diff->changed.keys[diff->changed.count - 1];
    if (!make_room(nodes, (size_t)last + oct_block_units(diff->pool, last), max_texels, error))
        return false;
    upload(nodes, diff->pool, diff->changed.keys, diff->changed.count);
    return oct_gl_check(error);
}

bool oct_gl_node_upload_update(oct_gl_node_upload *nodes, const oct_snapshot *snapshot,
                               size_t max_texels, oct_error *error) {
    if (nodes->snapshot.pool != snapshot->pool) {
        oct_snapshot_release(&nodes->snapshot);
        oct_gl_buffer_texture_free(&nodes->table);
    }
    snapshot_diff diff = {.pool = snapshot->pool, .old = &nodes->snapshot};
    // Rays read nothing of an empty snapshot.
    const bool ok = !snapshot->root || upload_changes(nodes, snapshot, &diff, max_texels, error);
    oct_hash_map_free(&diff.changed);
    oct_snapshot_release(&nodes->snapshot);
    if (ok)
        nodes->snapshot = oct_snapshot_copy(snapshot);
    return ok;
}
