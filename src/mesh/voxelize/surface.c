#include "mesh/voxelize/surface.h"

#include "mesh/voxelize/paint.h"

#include <assert.h>
#include <stdatomic.h>

// A node that is yet to be made, with the faces that touch it, in the mesh's order.
typedef struct face_batch {
    oct_point origin;
    int level;
    const uint32_t *faces;
    size_t count;
} face_batch;

// A batch's faces, binned by cell.
typedef struct face_bins {
    OCT_LIST(uint64_t) masks;
    OCT_LIST(uint32_t) faces;
    size_t starts[OCT_NODE_CELLS + 1];
    uint64_t cells;
} face_bins;

// One thread's state.
typedef struct surface_builder {
    const oct_mesh *mesh;
    const oct_lattice *lattice;
    oct_builder builder;
    const oct_context *context;
    bool is_out_of_memory;
    size_t bricks;
    face_bins bins[OCT_WORLD_LEVEL / 2]; // one for each level
} surface_builder;

static void free_builder(surface_builder *b) {
    for (int i = 0; i < OCT_WORLD_LEVEL / 2; i++) {
        free(b->bins[i].masks.items);
        free(b->bins[i].faces.items);
    }
}

static uint64_t cells_touched(const surface_builder *b, const face_batch *work, size_t index) {
    return oct_face_touches(&b->lattice->faces.items[work->faces[index]], b->lattice->shift,
                            work->origin, work->level);
}

// The bins last until the next call for that level. Without memory they have no cells.
static const face_bins *bin_faces(surface_builder *b, const face_batch *work) {
    face_bins *d = &b->bins[work->level / 2];
    d->cells = 0;
    b->is_out_of_memory |= !OCT_LIST_RESERVE(&d->masks, work->count);
    if (b->is_out_of_memory)
        return d;
    size_t next[OCT_NODE_CELLS] = {0};
    for (size_t i = 0; i < work->count; i++) {
        d->masks.items[i] = cells_touched(b, work, i);
        for (uint64_t left = d->masks.items[i]; left; left &= left - 1)
            next[__builtin_ctzll(left)]++;
    }
    for (int cell = 0; cell < OCT_NODE_CELLS; cell++) {
        d->starts[cell + 1] = d->starts[cell] + next[cell];
        next[cell] = d->starts[cell];
    }
    b->is_out_of_memory = !OCT_LIST_RESERVE(&d->faces, d->starts[OCT_NODE_CELLS]);
    for (size_t i = 0; !b->is_out_of_memory && i < work->count; i++) {
        d->cells |= d->masks.items[i];
        for (uint64_t left = d->masks.items[i]; left; left &= left - 1)
            d->faces.items[next[__builtin_ctzll(left)]++] = work->faces[i];
    }
    return d;
}

static face_batch batch_of_cell(const face_batch *work, const face_bins *d, int cell) {
    return (face_batch){oct_cell_origin(work->origin, work->level - 2, cell), work->level - 2,
                        d->faces.items + d->starts[cell], d->starts[cell + 1] - d->starts[cell]};
}

static bool has_one_color(const surface_builder *b, const face_batch *work, oct_value *color) {
    for (size_t i = 0; i < work->count; i++) {
        oct_value own;
        if (!oct_face_is_plain(b->mesh, b->lattice, work->faces[i], &own) || (i && own != *color))
            return false;
        *color = own;
    }
    return true;
}

// `color` is that of all the faces, or NULL if they differ.
static oct_node build_brick(surface_builder *b, const face_batch *work, const oct_value *color) {
    b->bricks++;
    oct_brick brick;
    brick.origin = work->origin;
    brick.painted = 0;
    for (size_t i = 0; i < work->count; i++) {
        const uint64_t voxels = cells_touched(b, work, i);
        if (color)
            brick.painted |= voxels;
        else
            oct_brick_paint(&brick, voxels, b->mesh, b->lattice, work->faces[i]);
    }
    return color ? oct_node_uniform(brick.painted, *color)
                 : oct_node_from_values(&b->builder, brick.painted, brick.colors);
}

static oct_node build(surface_builder *b, const face_batch *work, const oct_value *color) {
    oct_value shared = 0;
    if (!color && has_one_color(b, work, &shared))
        color = &shared;
    if (work->level == 2)
        return build_brick(b, work, color);
    if (oct_is_cancelled(b->context))
        return OCT_EMPTY;
    const face_bins *d = bin_faces(b, work);
    oct_node cells[OCT_NODE_CELLS] = {0};
    for (uint64_t left = d->cells; left && !b->builder.failed; left &= left - 1) {
        const face_batch part = batch_of_cell(work, d, __builtin_ctzll(left));
        cells[__builtin_ctzll(left)] = build(b, &part, color);
    }
    return oct_node_from_cells(&b->builder, cells);
}

// ---- The top of the tree, down to its tiles

typedef struct surface_tile {
    oct_point origin;
    size_t first, count; // of the plan's faces
    oct_node node;
} surface_tile;

typedef struct tile_plan {
    int tile_level;
    OCT_LIST(uint64_t) masks; // of the nodes above the tiles, in preorder
    OCT_LIST(surface_tile) tiles;
    OCT_LIST(uint32_t) faces;
    size_t next_mask, next_tile;
    surface_builder *builders;
    atomic_bool has_failed;
} tile_plan;

static bool plan_tiles(tile_plan *p, surface_builder *b, const face_batch *work) {
    if (work->level == p->tile_level) {
        if (!OCT_LIST_RESERVE(&p->faces, work->count) ||
            !OCT_LIST_ADD(&p->tiles,
                          (surface_tile){work->origin, p->faces.count, work->count, OCT_EMPTY}))
            return false;
        assert(p->faces.items); // a face touches every tile
        memcpy(p->faces.items + p->faces.count, work->faces, work->count * sizeof *work->faces);
        p->faces.count += work->count;
        return true;
    }
    const face_bins *d = bin_faces(b, work);
    bool ok = !b->is_out_of_memory && OCT_LIST_ADD(&p->masks, d->cells);
    for (uint64_t left = d->cells; ok && left; left &= left - 1) {
        const face_batch part = batch_of_cell(work, d, __builtin_ctzll(left));
        ok = plan_tiles(p, b, &part);
    }
    return ok;
}

// Free the plan whether or not it fails.
static bool make_plan(tile_plan *p, const oct_lattice *lattice) {
    p->tile_level = oct_tile_level(lattice);
    uint32_t *all = calloc(lattice->faces.count, sizeof *all);
    for (size_t i = 0; all && i < lattice->faces.count; i++)
        all[i] = (uint32_t)i;
    surface_builder b = {.lattice = lattice};
    const face_batch root = {.level = lattice->level, .faces = all, .count = lattice->faces.count};
    const bool ok = all && plan_tiles(p, &b, &root);
    free_builder(&b);
    free(all);
    return ok;
}

static void free_plan(tile_plan *p) {
    free(p->masks.items);
    free(p->tiles.items);
    free(p->faces.items);
}

static face_batch batch_of_tile(const tile_plan *p, size_t index) {
    const surface_tile *t = &p->tiles.items[index];
    return (face_batch){t->origin, p->tile_level, p->faces.items + t->first, t->count};
}

static void build_tile(void *user, int index, int worker) {
    tile_plan *p = user;
    if (p->has_failed)
        return;
    surface_builder *b = &p->builders[worker];
    const face_batch work = batch_of_tile(p, (size_t)index);
    p->tiles.items[index].node = build(b, &work, NULL);
    if (b->is_out_of_memory || b->builder.failed)
        p->has_failed = true;
}

// Takes the tiles' nodes.
static oct_node join_tiles(tile_plan *p, oct_builder *builder, int level) {
    if (level == p->tile_level)
        return p->tiles.items[p->next_tile++].node;
    oct_node cells[OCT_NODE_CELLS] = {0};
    for (uint64_t left = p->masks.items[p->next_mask++]; left; left &= left - 1)
        cells[__builtin_ctzll(left)] = join_tiles(p, builder, level - 2);
    return oct_node_from_cells(builder, cells);
}

bool oct_surface_build(oct_pool *pool, const oct_mesh *mesh, const oct_lattice *lattice,
                       oct_workers *workers, const oct_context *context, oct_node *surface,
                       oct_error *error) {
    const int count = oct_workers_count(workers);
    tile_plan p = {.builders = calloc((size_t)count, sizeof *p.builders)};
    oct_builder builder = {.pool = pool};
    bool ok = p.builders && make_plan(&p, lattice);
    *surface = OCT_EMPTY;
    if (ok) {
        for (int i = 0; i < count; i++)
            p.builders[i] = (surface_builder){
                .mesh = mesh, .lattice = lattice, .builder = builder, .context = context};
        oct_workers_run(workers, (int)p.tiles.count, build_tile, &p);
        for (int i = 0; i < count; i++) {
            builder.failed |= p.builders[i].builder.failed;
            free_builder(&p.builders[i]);
        }
        *surface = join_tiles(&p, &builder, lattice->level);
        ok = !p.has_failed && !builder.failed;
    }
    free(p.builders);
    free_plan(&p);
    if (ok)
        return true;
    oct_node_release(pool, *surface);
    *surface = OCT_EMPTY;
    return builder.failed ? oct_pool_fail(pool, error) : oct_fail_no_memory(error);
}

// ---- The estimate: random paths down the tree, weighted by its branching (Knuth 1975)

static void sample_path(surface_builder *b, face_batch work, double weight, uint64_t *random,
                        oct_surface_size *size) {
    while (work.level > 4) {
        const face_bins *d = bin_faces(b, &work);
        uint64_t cells = d->cells;
        if (!cells)
            return;
        const int count = __builtin_popcountll(cells);
        *random = *random * 6364136223846793005U + 1442695040888963407U;
        for (int skipped = (int)(*random >> 33) % count; skipped > 0; skipped--)
            cells &= cells - 1;
        weight *= count;
        size->bytes += weight * sizeof(oct_node);
        work = batch_of_cell(&work, d, __builtin_ctzll(cells));
    }
    b->bricks = 0;
    const oct_node node = build(b, &work, NULL);
    size->bytes += weight * (double)oct_pool_bytes(b->builder.pool);
    size->bricks += weight * (double)b->bricks;
    oct_node_release(b->builder.pool, node);
}

bool oct_surface_estimate(const oct_mesh *mesh, const oct_lattice *lattice, oct_surface_size *size,
                          oct_error *error) {
    enum { MIN_PATHS = 512 };
    surface_builder b = {.mesh = mesh, .lattice = lattice, .builder.pool = oct_pool_create(error)};
    tile_plan p = {0};
    const bool ok = b.builder.pool && make_plan(&p, lattice);
    *size = (oct_surface_size){0};
    uint64_t random = 0;
    for (size_t i = 0; ok && i < p.tiles.count; i++) {
        const size_t paths = MIN_PATHS / p.tiles.count + 1;
        for (size_t path = 0; path < paths; path++)
            sample_path(&b, batch_of_tile(&p, i), 1 / (double)paths, &random, size);
    }
    free_plan(&p);
    free_builder(&b);
    oct_pool_release(b.builder.pool);
    return (ok && !b.is_out_of_memory && !b.builder.failed) || oct_fail_no_memory(error);
}
