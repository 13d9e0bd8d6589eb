#include "tree/linear/df.h"

#include "tree/dedup.h"

#include <assert.h>
#include <stdlib.h>

enum {
    // No stream grows by more between two nodes: the values of all ancestors' remaining cells.
    MAX_BYTES_PER_NODE = OCT_WORLD_LEVEL / 2 * OCT_NODE_CELLS * (int)sizeof(oct_value) + 64,
    MAX_REMEMBERED_VALUES = 1 << 13,
};

typedef struct df_writer {
    oct_dedup dedup; // a class's mark is 1 more than its number, once it has been kept
    uint32_t kept_count;
    uint8_t *streams[OCT_DF_STREAMS];
    size_t sizes[OCT_DF_STREAMS], segment_bytes;
    oct_value run_value, last_value;
    uint32_t run_length;
    uint64_t new_value_count;
    oct_hash_map serials; // of recent values: how many new ones came before each
    oct_df_sink *sink;
    void *user;
    oct_error *error;
    bool failed;
} df_writer;

static void put(df_writer *out, oct_df_stream stream, uint32_t byte) {
    out->streams[stream][out->sizes[stream]++] = (uint8_t)byte;
}

// ---- Values

// Neighbors have similar colours, so their differences compress better than they do.
static void put_new_value(df_writer *out, oct_value value) {
    put(out, OCT_DF_SLOTS, OCT_DF_PALETTE);
    for (int shift = 0; shift < 32; shift += 8)
        put(out, OCT_DF_VALUES, (value >> shift) - (out->last_value >> shift));
}

static void put_run_value(df_writer *out, oct_value value) {
    if (out->serials.count == MAX_REMEMBERED_VALUES)
        oct_hash_map_free(&out->serials);
    const uint64_t key = (uint64_t)value + 1;
    uint64_t *serial = oct_hash_map_find(&out->serials, key);
    if (serial && out->new_value_count - *serial <= OCT_DF_PALETTE) {
        put(out, OCT_DF_SLOTS, (uint32_t)(*serial % OCT_DF_PALETTE));
    } else if (serial || (serial = oct_hash_map_add(&out->serials, key))) {
        put_new_value(out, value);
        *serial = out->new_value_count++;
    } else if (!out->failed) {
        out->failed = !oct_fail_no_memory(out->error);
    }
    out->last_value = value;
}

static void end_run(df_writer *out) {
    if (out->run_length == 0)
        return;
    put(out, OCT_DF_RUNS, out->run_length - 1);
    put_run_value(out, out->run_value);
    out->run_length = 0;
}

static void put_leaf(df_writer *out, oct_value value) {
    if (value != out->run_value || out->run_length == OCT_DF_LONGEST_RUN)
        end_run(out);
    out->run_value = value;
    out->run_length++;
}

// ---- Segments

static void end_segment(df_writer *out) {
    end_run(out);
    oct_df_segment segment;
    for (int stream = 0; stream < OCT_DF_STREAMS; stream++) {
        segment.streams[stream] = (oct_bytes){out->streams[stream], out->sizes[stream]};
        out->sizes[stream] = 0;
    }
    out->failed = out->failed || !out->sink(out->user, &segment, out->error);
}

// Call it only before a byte of shape, which is when a reader looks for the next segment.
static void make_room(df_writer *out) {
    size_t size = 0;
    for (int stream = 0; stream < OCT_DF_STREAMS; stream++)
        size += out->sizes[stream];
    if (size >= out->segment_bytes)
        end_segment(out);
}

// ---- Cells

typedef struct unpacked_node {
    int level;
    uint64_t occupied, gray;
    oct_value values[OCT_NODE_CELLS]; // of the solid cells
    oct_node cells[OCT_NODE_CELLS];   // read only where they are gray
} unpacked_node;

static void unpack_node(const oct_pool *pool, oct_node node, int level, unpacked_node *open) {
    open->level = level;
    open->occupied = oct_node_mask(node);
    open->gray = 0;
    if (oct_node_is_terminal(node)) {
        oct_node_values(pool, node, open->values);
        return;
    }
    oct_node_cells(pool, node, open->cells);
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        open->gray |= (uint64_t)oct_node_is_gray(open->cells[index]) << index;
        open->values[index] = oct_node_value(open->cells[index]);
    }
}

static void put_node(df_writer *out, oct_node node, int level);

static void put_gray_octant(df_writer *out, const unpacked_node *open, int octant) {
    const uint32_t occupied = open->occupied >> (8 * octant) & 255;
    const uint32_t gray = open->gray >> (8 * octant) & 255;
    put(out, OCT_DF_SHAPE, occupied);
    if (open->level > 2)
        put(out, OCT_DF_SOLID, occupied & ~gray);
    for (uint32_t left = occupied; left; left &= left - 1) {
        const int son = __builtin_ctz(left), index = 8 * octant + son;
        if (gray >> son & 1)
            put_node(out, open->cells[index], open->level - 2);
        else
            put_leaf(out, open->values[index]);
    }
}

static void put_octants(df_writer *out, oct_node node, int level) {
    unpacked_node open;
    unpack_node(out->dedup.pool, node, level, &open);
    uint32_t occupied = 0, gray = 0;
    for (int octant = 0; octant < 8; octant++) {
        occupied |= (uint32_t)((open.occupied >> (8 * octant) & 255) != 0) << octant;
        gray |= (uint32_t)oct_node_octant_is_gray(out->dedup.pool, node, octant) << octant;
    }
    put(out, OCT_DF_SHAPE, occupied);
    put(out, OCT_DF_SOLID, occupied & ~gray);
    for (uint32_t left = occupied; left; left &= left - 1) {
        const int octant = __builtin_ctz(left);
        if (gray >> octant & 1)
            put_gray_octant(out, &open, octant);
        else
            put_leaf(out, open.values[8 * octant]);
    }
}

static void put_reference(df_writer *out, uint32_t number) {
    for (; number >= 128; number >>= 7)
        put(out, OCT_DF_REFERENCES, number | 128);
    put(out, OCT_DF_REFERENCES, number);
}

static void put_node(df_writer *out, oct_node node, int level) {
    make_room(out);
    if (out->failed)
        return;
    oct_subtree_class *subtree = oct_dedup_class_of(&out->dedup, node, level);
    if (!subtree || !subtree->is_repeated) {
        put_octants(out, node, level);
        return;
    }
    put(out, OCT_DF_SHAPE, OCT_DF_ESCAPE);
    put(out, OCT_DF_SHAPE, subtree->mark ? OCT_DF_REFER : OCT_DF_KEEP);
    if (subtree->mark) {
        put_reference(out, subtree->mark - 1);
    } else {
        put_octants(out, node, level);
        subtree->mark = ++out->kept_count;
    }
}

static void put_trees(df_writer *out, const oct_tree *trees, int count) {
    for (int i = 0; i < count; i++) {
        const bool has_voxels = !oct_node_is_empty(trees[i].root);
        make_room(out);
        put(out, OCT_DF_SHAPE, has_voxels);
        if (has_voxels)
            put_node(out, trees[i].root, OCT_WORLD_LEVEL);
    }
    end_segment(out);
}

bool oct_df_write(const oct_tree *trees, int count, size_t segment_bytes, oct_df_sink *sink,
                  void *user, oct_error *error) {
    assert(count > 0 && segment_bytes > 0);
    df_writer out = {.segment_bytes = segment_bytes,
                     .serials.value_bytes = sizeof(uint64_t),
                     .sink = sink,
                     .user = user,
                     .error = error};
    const size_t capacity = segment_bytes + MAX_BYTES_PER_NODE;
    uint8_t *buffer = malloc(OCT_DF_STREAMS * capacity);
    if (!buffer)
        return oct_fail_no_memory(error);
    for (size_t stream = 0; stream < OCT_DF_STREAMS; stream++)
        out.streams[stream] = buffer + stream * capacity;
    out.failed = !oct_dedup_classify(&out.dedup, trees, count, OCT_DEDUP_FOR_FILE, NULL, error);
    if (!out.failed)
        put_trees(&out, trees, count);
    free(buffer);
    oct_dedup_free(&out.dedup);
    oct_hash_map_free(&out.serials);
    return !out.failed;
}
