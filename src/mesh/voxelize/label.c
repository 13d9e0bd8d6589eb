#include "mesh/voxelize/label.h"

#include "base/union_find.h"
#include "tree/masks.h"

#include <assert.h>

// An element of an active border is a square of the far side of what has been visited. It holds
// the label of the empty space behind it, or WALL, or SPLIT plus the index of its 4x4 parts.
typedef uint32_t border_element;

#define SPLIT 0x80000000U
#define WALL (SPLIT - 1)

enum { PARTS = 16, BLOCKS_A_PAGE = 1024, MAX_REGIONS = 32, WALL_SAMPLE_STRIDE = 16 };

typedef struct wall_sample {
    uint32_t label;
    oct_value color;
} wall_sample;

typedef struct labeler {
    const oct_pool *pool;
    oct_labels *out; // until the end, it has a component for each label
    OCT_LIST(uint32_t) parents;
    OCT_LIST(wall_sample) walls;
    OCT_LIST(border_element *) pages; // of split elements' parts, which never move
    uint32_t block_count;
    border_element free_blocks; // linked through their first parts; 0 ends the list
    const oct_context *context;
    bool failed;
} labeler;

// ---- Active borders

static border_element *parts_of(const labeler *l, border_element split) {
    const uint32_t block = split - SPLIT;
    return l->pages.items[block / BLOCKS_A_PAGE] + (size_t)PARTS * (block % BLOCKS_A_PAGE);
}

static bool add_free_block(labeler *l) {
    if (l->block_count % BLOCKS_A_PAGE == 0) {
        border_element *page = calloc((size_t)BLOCKS_A_PAGE * PARTS, sizeof *page);
        if (!page || !OCT_LIST_ADD(&l->pages, page)) {
            free(page);
            return false;
        }
    }
    l->free_blocks = SPLIT + l->block_count++;
    return true;
}

// Returns its parts, or NULL without memory.
static border_element *split(labeler *l, border_element *whole) {
    if (*whole & SPLIT)
        return parts_of(l, *whole);
    if (!l->free_blocks && !add_free_block(l))
        return NULL;
    const border_element block = l->free_blocks;
    border_element *parts = parts_of(l, block);
    l->free_blocks = parts[0];
    for (int i = 0; i < PARTS; i++)
        parts[i] = *whole;
    *whole = block;
    return parts;
}

// Takes an element off the border. All the empty space behind it joins `label`, if one is given,
// which is WALL until it has met any.
static void retire(labeler *l, border_element old, uint32_t *label) {
    if (old & SPLIT) {
        border_element *parts = parts_of(l, old);
        for (int i = 0; i < PARTS; i++)
            if (parts[i] & SPLIT || (label && parts[i] != *label && parts[i] != WALL))
                retire(l, parts[i], label);
        parts[0] = l->free_blocks;
        l->free_blocks = old;
    } else if (label && old != WALL) {
        *label = *label == WALL ? old : oct_sets_unite(l->parents.items, *label, old);
    }
}

// The part of the border across `axis` that a cell lies behind.
static int part_of_cell(int cell, int axis) {
    return 4 * oct_plane_of((axis + 1) % 3, cell) + oct_plane_of((axis + 2) % 3, cell);
}

// ---- Regions

typedef struct node_regions {
    int count;
    uint64_t cells[MAX_REGIONS];
    uint32_t labels[MAX_REGIONS];
    bool is_new[MAX_REGIONS];
} node_regions;

static void find_regions(node_regions *regions, uint64_t empty) {
    for (regions->count = 0; empty; regions->count++) {
        empty ^= regions->cells[regions->count] = oct_cells_first_region(empty);
        regions->labels[regions->count] = WALL;
        regions->is_new[regions->count] = false;
    }
}

static int region_of_cell(const node_regions *regions, int cell) {
    assert(regions->count > 0);
    int region = 0;
    while (region + 1 < regions->count && !(regions->cells[region] >> cell & 1))
        region++;
    return region;
}

static void ensure_label(labeler *l, node_regions *regions, int region) {
    if (regions->labels[region] != WALL)
        return;
    const uint32_t label = (uint32_t)l->parents.count;
    l->failed |= label == WALL || !OCT_LIST_ADD(&l->parents, label) ||
                 !OCT_LIST_ADD(&l->out->components, (oct_empty_component){.level = -1});
    regions->labels[region] = l->failed ? OCT_EXTERIOR : label;
    regions->is_new[region] = true;
}

static oct_value color_beside(const labeler *l, oct_node node, uint64_t region) {
    const uint64_t walls = oct_cells_dilate(region) & oct_node_mask(node);
    node = oct_node_cell(l->pool, node, __builtin_ctzll(walls));
    while (!oct_node_is_uniform(node))
        node = oct_node_cell(l->pool, node, __builtin_ctzll(oct_node_mask(node)));
    return oct_node_value(node);
}

static void record_regions(labeler *l, const node_regions *regions, size_t first, oct_node node,
                           oct_point origin, int level) {
    for (int i = 0; i < regions->count; i++) {
        const uint32_t label = oct_sets_find(l->parents.items, regions->labels[i]);
        const size_t index = first + (size_t)i;
        l->out->regions.items[index] = label;
        if (label == OCT_EXTERIOR)
            continue;
        oct_empty_component *component = &l->out->components.items[label];
        if (level - 2 > component->level) {
            component->level = level - 2;
            component->origin =
                oct_cell_origin(origin, level - 2, __builtin_ctzll(regions->cells[i]));
        }
        // The sample is scattered, since inner and outer regions tend to alternate.
        const bool is_sampled = (uint32_t)index * 0x9e3779b1U < UINT32_MAX / WALL_SAMPLE_STRIDE;
        if (regions->is_new[i] || is_sampled) {
            const wall_sample sample = {label, color_beside(l, node, regions->cells[i])};
            l->failed |= !OCT_LIST_ADD(&l->walls, sample);
        }
    }
}

// ---- The pass

// Where all cells are leaves, only those on the node's faces meet the borders.
static void cross_terminal(labeler *l, node_regions *regions, border_element *const borders[3]) {
    for (int axis = 0; axis < 3; axis++) {
        border_element *parts = borders[axis];
        for (int i = 0; i < regions->count; i++)
            for (uint64_t left = regions->cells[i] & oct_plane_mask(axis, 0); left;
                 left &= left - 1) {
                border_element *part = &parts[part_of_cell(__builtin_ctzll(left), axis)];
                if (*part != regions->labels[i])
                    retire(l, *part, &regions->labels[i]);
                *part = WALL;
            }
        for (int i = 0; i < PARTS; i++) {
            if (parts[i] & SPLIT)
                retire(l, parts[i], NULL);
            parts[i] = WALL;
        }
    }
    for (int i = 0; i < regions->count; i++) {
        ensure_label(l, regions, i);
        for (int axis = 0; axis < 3; axis++)
            for (uint64_t left = regions->cells[i] & oct_plane_mask(axis, 3); left;
                 left &= left - 1)
                borders[axis][part_of_cell(__builtin_ctzll(left), axis)] = regions->labels[i];
    }
}

static void visit(labeler *l, oct_node node, oct_point origin, int level,
                  border_element *const sides[3]);

static void cross_inner(labeler *l, node_regions *regions, border_element *const borders[3],
                        oct_node node, oct_point origin, int level) {
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(l->pool, node, cells);
    l->failed |= oct_is_cancelled(l->context);
    for (int cell = 0; cell < OCT_NODE_CELLS && !l->failed; cell++) {
        border_element *const sides[3] = {&borders[0][part_of_cell(cell, 0)],
                                          &borders[1][part_of_cell(cell, 1)],
                                          &borders[2][part_of_cell(cell, 2)]};
        if (!oct_node_is_empty(cells[cell])) {
            visit(l, cells[cell], oct_cell_origin(origin, level - 2, cell), level - 2, sides);
            continue;
        }
        const int region = region_of_cell(regions, cell);
        for (int axis = 0; axis < 3; axis++)
            if (*sides[axis] != regions->labels[region])
                retire(l, *sides[axis], &regions->labels[region]);
        ensure_label(l, regions, region);
        *sides[0] = *sides[1] = *sides[2] = regions->labels[region];
    }
}

// `sides` are the border's elements on the node's three lower faces, and then on its upper ones.
static void visit(labeler *l, oct_node node, oct_point origin, int level,
                  border_element *const sides[3]) {
    oct_labels *out = l->out;
    node_regions regions;
    find_regions(&regions, ~oct_node_mask(node));
    border_element *const borders[3] = {split(l, sides[0]), split(l, sides[1]), split(l, sides[2])};
    if (!borders[0] || !borders[1] || !borders[2] ||
        !OCT_LIST_RESERVE(&out->regions, (size_t)regions.count)) {
        l->failed = true;
        return;
    }
    const size_t first = out->regions.count;
    out->regions.count += (size_t)regions.count;
    if (oct_node_is_terminal(node))
        cross_terminal(l, &regions, borders);
    else
        cross_inner(l, &regions, borders, node, origin, level);
    if (!l->failed)
        record_regions(l, &regions, first, node, origin, level);
    if (level == out->tile_level)
        l->failed |=
            !OCT_LIST_ADD(&out->tiles, (oct_labeled_tile){node, first, out->regions.count});
}

// ---- From labels to components

// Leaves each label's component in place of its parent, which is never after it.
static void number_components(labeler *l) {
    oct_empty_component *components = l->out->components.items;
    uint32_t *numbers = l->parents.items, count = 0;
    for (uint32_t label = 0; label < l->parents.count; label++) {
        const bool is_root = numbers[label] == label;
        const uint32_t number = is_root ? count++ : numbers[numbers[label]];
        if (is_root || components[label].level > components[number].level)
            components[number] = components[label];
        numbers[label] = number;
    }
    l->out->components.count = count;
    for (size_t i = 0; i < l->out->regions.count; i++)
        l->out->regions.items[i] = numbers[l->out->regions.items[i]];
}

static uint64_t wall_order(const wall_sample *wall) {
    const oct_value color = wall->color;
    const uint64_t brightness = (color >> 16 & 255) + 2 * (color >> 8 & 255) + (color & 255);
    return (uint64_t)wall->label << 32 | (brightness / 4) << 24 | oct_value_color(color);
}

static int compare_walls(const void *a, const void *b) {
    return (wall_order(a) > wall_order(b)) - (wall_order(a) < wall_order(b));
}

// The median is a colour that the walls have, and is the majority's if there is one.
static void color_components(labeler *l) {
    wall_sample *walls = l->walls.items;
    size_t count = 0;
    for (size_t i = 0; i < l->walls.count; i++)
        if (l->parents.items[walls[i].label] != OCT_EXTERIOR)
            walls[count++] = (wall_sample){l->parents.items[walls[i].label], walls[i].color};
    if (count)
        qsort(walls, count, sizeof *walls, compare_walls);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && walls[end].label == walls[first].label)
            end++;
        l->out->components.items[walls[first].label].color = walls[(first + end) / 2].color;
    }
}

bool oct_label(oct_labels *labels, const oct_pool *pool, oct_node root, int level, int tile_level,
               const oct_context *context) {
    *labels = (oct_labels){.tile_level = tile_level};
    labeler l = {.pool = pool, .out = labels, .context = context};
    border_element borders[3] = {OCT_EXTERIOR, OCT_EXTERIOR, OCT_EXTERIOR};
    l.failed = !OCT_LIST_ADD(&l.parents, OCT_EXTERIOR) ||
               !OCT_LIST_ADD(&labels->components, (oct_empty_component){0});
    if (!l.failed)
        visit(&l, root, (oct_point){{0}}, level,
              (border_element *[]){&borders[0], &borders[1], &borders[2]});
    if (!l.failed) {
        for (int axis = 0; axis < 3; axis++)
            retire(&l, borders[axis], &(uint32_t){OCT_EXTERIOR});
        number_components(&l);
        color_components(&l);
    }
    for (size_t i = 0; i < l.pages.count; i++)
        free(l.pages.items[i]);
    free((void *)l.pages.items);
    free(l.walls.items);
    free(l.parents.items);
    return !l.failed;
}

void oct_labels_free(oct_labels *labels) {
    free(labels->components.items);
    free(labels->regions.items);
    free(labels->tiles.items);
}
