#include "tree/linear/df.h"

#include "base/list.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

typedef struct kept_node {
    oct_node node; // owned
    int level;
} kept_node;

// After a failure every read gives 0 and takes nothing, which ends the recursion.
typedef struct df_reader {
    oct_builder builder;
    oct_df_segment segment;
    OCT_LIST(kept_node) kept;
    oct_value palette[OCT_DF_PALETTE], run_value;
    uint32_t run_left;
    uint64_t new_value_count;
    oct_df_source *source;
    void *user;
    oct_error *error;
    bool failed;
} df_reader;

static void fail(df_reader *in, const char *cause) {
    if (!in->failed)
        oct_fail(in->error, OCTRAY_BAD_DATA, "%s", cause);
    in->failed = true;
}

// ---- Segments

static void check_segment_is_used_up(df_reader *in) {
    bool has_more = in->run_left > 0;
    for (int stream = 0; stream < OCT_DF_STREAMS; stream++)
        has_more = has_more || in->segment.streams[stream].size > 0;
    if (has_more)
        fail(in, "the segment holds more than its cells use");
}

static uint32_t take(df_reader *in, oct_df_stream stream) {
    oct_bytes byte;
    if (!in->failed && oct_bytes_take(&in->segment.streams[stream], 1, &byte))
        return *byte.data;
    fail(in, "the segment holds less than its cells use");
    return 0;
}

static uint32_t take_shape(df_reader *in) {
    if (in->segment.streams[OCT_DF_SHAPE].size == 0) {
        check_segment_is_used_up(in);
        in->failed = in->failed || !in->source(in->user, &in->segment, in->error);
    }
    return take(in, OCT_DF_SHAPE);
}

// ---- Values

static oct_value take_new_value(df_reader *in) {
    oct_value value = 0;
    for (int shift = 0; shift < 32; shift += 8)
        value |= (((in->run_value >> shift) + take(in, OCT_DF_VALUES)) & 255) << shift;
    in->palette[in->new_value_count++ % OCT_DF_PALETTE] = value;
    return value;
}

static void start_run(df_reader *in) {
    in->run_left = take(in, OCT_DF_RUNS) + 1;
    const uint32_t slot = take(in, OCT_DF_SLOTS);
    if (slot == OCT_DF_PALETTE)
        in->run_value = take_new_value(in);
    else if (slot < in->new_value_count)
        in->run_value = in->palette[slot];
    else
        fail(in, "a leaf uses a slot of the palette that has no value yet");
}

static inline oct_value take_leaf(df_reader *in) {
    if (in->run_left == 0)
        start_run(in);
    in->run_left--;
    return in->run_value;
}

// ---- Cells

typedef struct partial_node {
    int level;
    uint64_t solid, divided;
    oct_value values[OCT_NODE_CELLS]; // set where `solid` is
    oct_node cells[OCT_NODE_CELLS];   // set, and owned, where `divided` is
} partial_node;

static oct_node take_node(df_reader *in, int level);

// The sons of a cell of level 1 are voxels, and solid if occupied: no tree can be too deep.
static uint32_t take_gray_mask(df_reader *in, uint32_t occupied, int level) {
    const uint32_t solid = level > 1 ? take(in, OCT_DF_SOLID) : occupied;
    if (occupied == 0)
        fail(in, "a divided cell has no sons");
    if (solid & ~occupied)
        fail(in, "a cell is both empty and solid");
    return occupied & ~solid;
}

static void take_gray_octant(df_reader *in, partial_node *open, int octant) {
    const uint32_t occupied = take_shape(in), gray = take_gray_mask(in, occupied, open->level - 1);
    for (uint32_t left = occupied; left; left &= left - 1) {
        const int son = __builtin_ctz(left), index = 8 * octant + son;
        if (gray >> son & 1)
            open->cells[index] = take_node(in, open->level - 2);
        else
            open->values[index] = take_leaf(in);
    }
    open->solid |= (uint64_t)(occupied & ~gray) << (8 * octant);
    open->divided |= (uint64_t)(occupied & gray) << (8 * octant);
}

static void take_solid_octant(df_reader *in, partial_node *open, int octant) {
    const oct_value value = take_leaf(in);
    for (int son = 0; son < 8; son++)
        open->values[8 * octant + son] = value;
    open->solid |= (uint64_t)255 << (8 * octant);
}

// Merges equal leaves, even if the file did not.
static oct_node finish_node(oct_builder *builder, partial_node *open) {
    if (!open->divided)
        return oct_node_from_values(builder, open->solid, open->values);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        if (!(open->divided >> index & 1))
            open->cells[index] =
                open->solid >> index & 1 ? oct_solid(open->values[index]) : OCT_EMPTY;
    return oct_node_from_cells(builder, open->cells);
}

static oct_node take_octants(df_reader *in, uint32_t occupied, int level) {
    partial_node open; // its cells are too many to clear for every node
    open.level = level;
    open.solid = open.divided = 0;
    memset(open.values, 0, sizeof open.values);
    const uint32_t gray = take_gray_mask(in, occupied, level);
    for (uint32_t left = occupied; left; left &= left - 1) {
        const int octant = __builtin_ctz(left);
        if (gray >> octant & 1)
            take_gray_octant(in, &open, octant);
        else
            take_solid_octant(in, &open, octant);
    }
    const oct_node node = finish_node(&in->builder, &open);
    if (in->builder.failed && !in->failed)
        in->failed = !oct_pool_fail(in->builder.pool, in->error);
    return node;
}

static oct_node keep(df_reader *in, oct_node node, int level) {
    if (OCT_LIST_ADD(&in->kept, (kept_node){node, level}))
        oct_node_retain(in->builder.pool, node);
    else if (!in->failed)
        in->failed = !oct_fail_no_memory(in->error);
    return node;
}

static oct_node take_reference(df_reader *in, int level) {
    uint64_t number = 0;
    uint32_t byte = 128;
    for (int shift = 0; byte >= 128 && shift < 35; shift += 7) {
        byte = take(in, OCT_DF_REFERENCES);
        number |= (uint64_t)(byte & 127) << shift;
    }
    if (byte >= 128 || number >= in->kept.count)
        fail(in, "a reference names a cell that has not been kept");
    else if (in->kept.items[number].level != level)
        fail(in, "a reference names a cell of another size");
    else
        return oct_node_retain(in->builder.pool, in->kept.items[number].node);
    return OCT_EMPTY;
}

static oct_node take_node(df_reader *in, int level) {
    const uint32_t first = take_shape(in);
    if (first != OCT_DF_ESCAPE)
        return take_octants(in, first, level);
    const uint32_t action = take_shape(in);
    if (action == OCT_DF_KEEP)
        return keep(in, take_octants(in, take_shape(in), level), level);
    if (action == OCT_DF_REFER)
        return take_reference(in, level);
    fail(in, "a cell has an unknown code");
    return OCT_EMPTY;
}

static void take_tree(df_reader *in, oct_tree *tree, bool is_mask) {
    const uint32_t has_voxels = take_shape(in);
    if (has_voxels > 1)
        fail(in, "a tree has an unknown code");
    if (has_voxels)
        tree->root = take_node(in, OCT_WORLD_LEVEL);
    if (!is_mask && !oct_box_in_range(oct_tree_bounds(tree)))
        fail(in, "voxels lie outside the coordinate range");
    if (in->failed)
        oct_tree_clear(tree);
}

bool oct_df_read(oct_tree *trees, int count, bool are_masks, oct_df_source *source, void *user,
                 oct_error *error) {
    assert(count > 0);
    df_reader in = {.builder.pool = trees[0].pool, .source = source, .user = user, .error = error};
    for (int i = 0; i < count; i++)
        take_tree(&in, &trees[i], are_masks);
    check_segment_is_used_up(&in);
    for (size_t i = 0; i < in.kept.count; i++)
        oct_node_release(in.builder.pool, in.kept.items[i].node);
    free(in.kept.items);
    return !in.failed;
}
