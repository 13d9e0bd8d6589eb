#include "bench/edit/plain_octree.h"

#include "bench/timing.h"
#include "edit/shapes/shape.h"

#include <stdlib.h>

enum { WHITE = -1, BLACK = -2 };

// A node with its father link.
typedef struct place {
    size_t node;
    oct_point origin;
    int level;
    const struct place *father;
} place;

static place root_of(const plain_octree *tree) {
    return (place){.level = tree->level};
}

static place son_of(const plain_octree *tree, const place *at, int octant) {
    return (place){(size_t)(tree->nodes[at->node] + octant),
                   oct_cell_origin(at->origin, at->level - 1, octant), at->level - 1, at};
}

static bool lies_in(oct_box inner, oct_box outer) {
    bool is_within = true;
    for (int axis = 0; axis < 3; axis++)
        is_within &= inner.min.axis[axis] >= outer.min.axis[axis] &&
                     inner.max.axis[axis] <= outer.max.axis[axis];
    return is_within;
}

// A bit for each son that a box which meets the node meets too.
static unsigned sons_met(const place *at, oct_box box) {
    static const unsigned upper[3] = {0xf0, 0xcc, 0xaa};
    unsigned sons = 0xff;
    for (int axis = 0; axis < 3; axis++) {
        const int32_t middle = at->origin.axis[axis] + (1 << (at->level - 1));
        sons &= (box.min.axis[axis] < middle ? ~upper[axis] : 0) |
                (box.max.axis[axis] > middle ? upper[axis] : 0);
    }
    return sons;
}

static plain_octree white_tree(int level) {
    plain_octree tree = {level, 1, 1, bench_resize(NULL, 1, sizeof *tree.nodes)};
    tree.nodes[0] = WHITE;
    return tree;
}

static void break_leaf(plain_octree *tree, size_t node) {
    if (tree->count + 8 > tree->capacity) {
        tree->capacity = 2 * (tree->count + 8);
        tree->nodes = bench_resize(tree->nodes, tree->capacity, sizeof *tree->nodes);
    }
    for (size_t octant = 0; octant < 8; octant++)
        tree->nodes[tree->count + octant] = tree->nodes[node];
    tree->nodes[node] = (int32_t)tree->count;
    tree->count += 8;
}

static void fill_from(plain_octree *tree, const place *at, oct_box box, int32_t color) {
    if (tree->nodes[at->node] == color || lies_in(oct_cell_box(at->origin, at->level), box)) {
        tree->nodes[at->node] = color;
        return;
    }
    if (tree->nodes[at->node] < 0)
        break_leaf(tree, at->node);
    for (unsigned left = sons_met(at, box); left; left &= left - 1) {
        const place son = son_of(tree, at, __builtin_ctz(left));
        fill_from(tree, &son, box, color);
    }
}

static void fill(plain_octree *tree, oct_box box, int32_t color) {
    const place root = root_of(tree);
    fill_from(tree, &root, box, color);
}

static bool fill_leaf(void *tree, oct_point origin, int level, oct_value value) {
    fill(tree, oct_cell_box(origin, level), BLACK);
    return true;
}

plain_octree plain_octree_of(const oct_tree *tree, int level) {
    plain_octree plain = white_tree(level);
    oct_tree_visit_leaves(tree, fill_leaf, &plain);
    return plain;
}

void plain_octree_free(plain_octree *tree) {
    free(tree->nodes);
}

static bool nodes_equal(const int32_t *a, int32_t in_a, const int32_t *b, int32_t in_b) {
    if (in_a < 0 || in_b < 0)
        return in_a == in_b;
    bool are_equal = true;
    for (int octant = 0; are_equal && octant < 8; octant++)
        are_equal = nodes_equal(a, a[in_a + octant], b, b[in_b + octant]);
    return are_equal;
}

bool plain_octree_equal(const plain_octree *a, const plain_octree *b) {
    return nodes_equal(a->nodes, a->nodes[0], b->nodes, b->nodes[0]);
}

static size_t black_nodes(const int32_t *nodes, int32_t node) {
    size_t count = node == BLACK;
    for (int octant = 0; node >= 0 && octant < 8; octant++)
        count += black_nodes(nodes, nodes[node + octant]);
    return count;
}

size_t plain_octree_black_nodes(const plain_octree *tree) {
    return black_nodes(tree->nodes, tree->nodes[0]);
}

static int32_t merged(int32_t *nodes, int32_t node) {
    if (node < 0)
        return node;
    bool are_alike = true;
    for (int octant = 0; octant < 8; octant++) {
        nodes[node + octant] = merged(nodes, nodes[node + octant]);
        are_alike &= nodes[node + octant] == nodes[node];
    }
    return are_alike ? nodes[node] : node;
}

void plain_octree_merge(plain_octree *tree) {
    tree->nodes[0] = merged(tree->nodes, tree->nodes[0]);
}

// ---- Translations

typedef struct change {
    oct_box box;
    int32_t color;
} change;

typedef struct motion {
    plain_octree *tree, target;
    int axis;
    int32_t distance;
    change *changes;
    size_t change_count, change_capacity;
} motion;

static oct_box moved(oct_box box, int axis, int32_t distance) {
    box.min.axis[axis] += distance;
    box.max.axis[axis] += distance;
    return box;
}

static void for_black_nodes(motion *work, const place *at, void (*visit)(motion *, const place *)) {
    if (work->tree->nodes[at->node] == BLACK)
        visit(work, at);
    for (int octant = 0; work->tree->nodes[at->node] >= 0 && octant < 8; octant++) {
        const place son = son_of(work->tree, at, octant);
        for_black_nodes(work, &son, visit);
    }
}

static void move_node(motion *work, const place *at) {
    fill(&work->target, moved(oct_cell_box(at->origin, at->level), work->axis, work->distance),
         BLACK);
}

void plain_translate_classically(plain_octree *tree, int axis, int32_t distance) {
    motion work = {tree, white_tree(tree->level), .axis = axis, .distance = distance};
    const place root = root_of(tree);
    for_black_nodes(&work, &root, move_node);
    plain_octree_free(tree);
    *tree = work.target;
}

static void queue_change(motion *work, change wanted) {
    if (work->change_count == work->change_capacity) {
        work->change_capacity = 2 * work->change_count + 64;
        work->changes = bench_resize(work->changes, work->change_capacity, sizeof wanted);
    }
    work->changes[work->change_count++] = wanted;
}

// White ahead of a run turns black, and white behind it moves in and takes its tail.
static void queue_white_parts(motion *work, const place *at, oct_box box, bool is_ahead) {
    const int32_t node = work->tree->nodes[at->node];
    if (node == WHITE) {
        const oct_box part = oct_box_clipped(oct_cell_box(at->origin, at->level), box);
        queue_change(work, is_ahead ? (change){part, BLACK}
                                    : (change){moved(part, work->axis, work->distance), WHITE});
    }
    for (unsigned left = node >= 0 ? sons_met(at, box) : 0; left; left &= left - 1) {
        const place son = son_of(work->tree, at, __builtin_ctz(left));
        queue_white_parts(work, &son, box, is_ahead);
    }
}

// Finds the neighbors by way of the nearest common ancestor.
static void look_beside(motion *work, const place *at, oct_box box, bool is_ahead) {
    while (at->father && !lies_in(box, oct_cell_box(at->origin, at->level)))
        at = at->father;
    queue_white_parts(work, at, box, is_ahead);
}

static void plan_jumps(motion *work, const place *at) {
    const int axis = work->axis;
    const oct_box cell = oct_cell_box(at->origin, at->level);
    oct_box behind = moved(cell, axis, -work->distance), ahead = moved(cell, axis, work->distance);
    if (work->distance < 1 << at->level) {
        behind.max.axis[axis] = cell.min.axis[axis];
        ahead.min.axis[axis] = cell.max.axis[axis];
    }
    look_beside(work, at, behind, false);
    look_beside(work, at, ahead, true);
}

void plain_translate_incrementally(plain_octree *tree, int axis, int32_t distance) {
    motion work = {tree, .axis = axis, .distance = distance};
    const place root = root_of(tree);
    for_black_nodes(&work, &root, plan_jumps);
    for (size_t i = 0; i < work.change_count; i++)
        fill(tree, work.changes[i].box, work.changes[i].color);
    free(work.changes);
}
