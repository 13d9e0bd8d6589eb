// CONVERT3, OVERLAY and COMBINE3 of Tamminen and Samet 1984. They are given the product's overlap
// test and its 64 cells to a word, so that only the order of the work differs.
#include "bench/mesh/trial.h"
#include "bench/timing.h"
#include "mesh/voxelize/lattice.h"

// The nodes' masks in preorder.
typedef OCT_LIST(uint64_t) expression;

static void put(expression *out, uint64_t mask) {
    if (out->count == out->capacity) {
        out->capacity = 2 * out->capacity + 64;
        out->items = bench_resize(out->items, out->capacity, sizeof *out->items);
    }
    out->items[out->count++] = mask;
}

static void convert_face(expression *out, const oct_lattice_face *face, int shift, oct_point origin,
                         int level) {
    const uint64_t mask = oct_face_touches(face, shift, origin, level);
    put(out, mask);
    for (uint64_t left = level > 2 ? mask : 0; left; left &= left - 1)
        convert_face(out, face, shift, oct_cell_origin(origin, level - 2, __builtin_ctzll(left)),
                     level - 2);
}

static void copy(expression *out, const uint64_t **next, int level) {
    const uint64_t mask = *(*next)++;
    put(out, mask);
    for (uint64_t left = level > 2 ? mask : 0; left; left &= left - 1)
        copy(out, next, level - 2);
}

static void overlay(expression *out, const uint64_t **a, const uint64_t **b, int level) {
    const uint64_t in_a = *(*a)++, in_b = *(*b)++;
    put(out, in_a | in_b);
    for (uint64_t left = level > 2 ? in_a | in_b : 0; left; left &= left - 1)
        if (in_a & in_b & left & -left)
            overlay(out, a, b, level - 2);
        else
            copy(out, in_a & left & -left ? a : b, level - 2);
}

static expression combine(const oct_lattice *lattice, size_t first, size_t end) {
    expression out = {0};
    if (end - first == 1) {
        convert_face(&out, &lattice->faces.items[first], lattice->shift, (oct_point){{0}},
                     lattice->level);
        return out;
    }
    const expression a = combine(lattice, first, (first + end) / 2);
    const expression b = combine(lattice, (first + end) / 2, end);
    out.capacity = a.count + b.count;
    out.items = bench_resize(NULL, out.capacity, sizeof *out.items);
    overlay(&out, &(const uint64_t *){a.items}, &(const uint64_t *){b.items}, lattice->level);
    free(a.items);
    free(b.items);
    return out;
}

static oct_node node_of(oct_builder *builder, const uint64_t **next, int level) {
    const uint64_t mask = *(*next)++;
    if (level == 2)
        return oct_node_uniform(mask, OCT_MESH_GRAY);
    oct_node cells[OCT_NODE_CELLS] = {0};
    for (uint64_t left = mask; left; left &= left - 1)
        cells[__builtin_ctzll(left)] = node_of(builder, next, level - 2);
    return oct_node_from_cells(builder, cells);
}

uint64_t convert_by_overlays(const oct_mesh *mesh, const oct_mesh_options *options) {
    const oct_lattice lattice = mesh_trial_lattice(mesh, options);
    const expression whole = combine(&lattice, 0, lattice.faces.count);
    oct_builder builder = {.pool = mesh_trial_pool()};
    const oct_node root = node_of(&builder, &(const uint64_t *){whole.items}, lattice.level);
    free(whole.items);
    return oct_node_voxel_count(builder.pool, root, lattice.level);
}
