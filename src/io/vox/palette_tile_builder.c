#include "io/vox/palette_tile_builder.h"

#include <stdlib.h>
#include <string.h>

enum { TILE_LEVEL = 4, MAX_TILES = 1 << 13, SLOT_BITS = 14 };

typedef struct palette_tile {
    oct_point origin;
    uint64_t painted_bricks;
    uint8_t indices[OCT_NODE_CELLS][OCT_NODE_CELLS]; // by brick and voxel; 0 where not painted
} palette_tile;

struct oct_palette_tile_builder {
    oct_tree *tree;
    const oct_value *palette;
    palette_tile *slots[1 << SLOT_BITS]; // a hash table of the tiles in use, at most half full
    palette_tile *tiles[MAX_TILES]; // the first `count` are in use, and the rest kept for later
    int count;
};

oct_palette_tile_builder *oct_palette_tile_builder_create(oct_tree *tree, const oct_value *palette,
                                                          oct_error *error) {
    oct_palette_tile_builder *grid = calloc(1, sizeof *grid);
    if (!grid) {
        oct_fail_no_memory(error);
        return NULL;
    }
    grid->tree = tree;
    grid->palette = palette;
    return grid;
}

void oct_palette_tile_builder_destroy(oct_palette_tile_builder *grid) {
    for (int i = 0; grid && i < MAX_TILES && grid->tiles[i]; i++)
        free(grid->tiles[i]);
    free(grid);
}

static oct_node paint_brick(oct_builder *builder, oct_node under, const uint8_t *indices,
                            const oct_value *palette) {
    oct_value values[OCT_NODE_CELLS];
    oct_node_values(builder->pool, under, values);
    uint64_t mask = oct_node_mask(under);
    for (int i = 0; i < OCT_NODE_CELLS; i++) {
        if (indices[i]) {
            mask |= (uint64_t)1 << i;
            values[i] = palette[indices[i]];
        }
    }
    return oct_node_from_values(builder, mask, values);
}

static bool flush_tile(oct_palette_tile_builder *grid, const palette_tile *painted,
                       oct_error *error) {
    oct_tree *tree = grid->tree;
    oct_builder builder = {.pool = tree->pool};
    oct_node bricks[OCT_NODE_CELLS];
    oct_node_cells(tree->pool, oct_tree_cell(tree, painted->origin, TILE_LEVEL), bricks);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        bricks[i] = painted->painted_bricks >> i & 1
                        ? paint_brick(&builder, bricks[i], painted->indices[i], grid->palette)
                        : oct_node_retain(tree->pool, bricks[i]);
    const oct_node node = oct_node_from_cells(&builder, bricks);
    if (!builder.failed)
        return oct_tree_put(tree, painted->origin, TILE_LEVEL, node, error);
    oct_node_release(tree->pool, node);
    return oct_pool_fail(tree->pool, error);
}

bool oct_palette_tile_builder_flush(oct_palette_tile_builder *grid, oct_error *error) {
    for (int i = 0; i < grid->count; i++)
        if (!flush_tile(grid, grid->tiles[i], error))
            return false;
    grid->count = 0;
    memset(grid->slots, 0, sizeof grid->slots);
    return true;
}

// The slot that holds the tile, or else the free one where it belongs.
static palette_tile **slot_of(oct_palette_tile_builder *grid, oct_point origin) {
    const uint64_t hash = (uint64_t)origin.x * 0x9e3779b97f4a7c15 +
                          (uint64_t)origin.y * 0xc2b2ae3d27d4eb4f +
                          (uint64_t)origin.z * 0x165667b19e3779f9;
    for (uint64_t at = hash >> (64 - SLOT_BITS);; at++) {
        palette_tile **slot = &grid->slots[at % (1 << SLOT_BITS)];
        if (!*slot || memcmp(&(*slot)->origin, &origin, sizeof origin) == 0)
            return slot;
    }
}

static palette_tile *add_tile(oct_palette_tile_builder *grid, oct_point origin, oct_error *error) {
    if (grid->count == MAX_TILES && !oct_palette_tile_builder_flush(grid, error))
        return NULL;
    palette_tile *added = grid->tiles[grid->count];
    if (!added)
        added = malloc(sizeof *added);
    if (!added) {
        oct_fail_no_memory(error);
        return NULL;
    }
    *added = (palette_tile){.origin = origin};
    grid->tiles[grid->count++] = added;
    *slot_of(grid, origin) = added;
    return added;
}

// Moves bit i of a coordinate within a tile to bit 3i.
static int spread(int32_t coordinate) {
    static const int spread_bits[1 << TILE_LEVEL] = {0,   1,   8,   9,   64,  65,  72,  73,
                                                     512, 513, 520, 521, 576, 577, 584, 585};
    return spread_bits[coordinate & ((1 << TILE_LEVEL) - 1)];
}

bool oct_palette_tile_builder_paint(oct_palette_tile_builder *grid, oct_point voxel, uint8_t index,
                                    oct_error *error) {
    const int32_t high_bits = -(1 << TILE_LEVEL);
    const oct_point origin = {{voxel.x & high_bits, voxel.y & high_bits, voxel.z & high_bits}};
    palette_tile *found = *slot_of(grid, origin);
    if (!found)
        found = add_tile(grid, origin, error);
    if (!found)
        return false;
    const int morton = spread(voxel.x) << 2 | spread(voxel.y) << 1 | spread(voxel.z);
    const int brick = morton / OCT_NODE_CELLS;
    found->painted_bricks |= (uint64_t)1 << brick;
    found->indices[brick][morton % OCT_NODE_CELLS] = index;
    return true;
}
