#include "mesh/voxelize/voxelize.h"

#include "edit/size_estimate.h"
#include "mesh/voxelize/holes.h"
#include "mesh/voxelize/label.h"
#include "mesh/voxelize/surface.h"

#include <assert.h>

const char *const oct_fill_names[] = {"solid", "surface", NULL};
const char *const oct_up_names[] = {"x", "y", "z", "-x", "-y", "-z", NULL};

enum {
    // Smaller trees take no longer to build than to estimate.
    MIN_ESTIMATED_LEVEL = 12,
    // For each brick of the surface: its labels, and the inner leaves beside it.
    FILL_BYTES = 40,
    COMPONENTS_PER_ITEM = 64,
};

typedef struct voxelizer {
    oct_pool *pool;
    const oct_mesh *mesh;
    bool is_solid;
    oct_workers *workers;
    const oct_context *context;
    oct_lattice lattice;
    oct_holes holes;
    oct_winding own, caps;
    oct_labels labels;
    bool *is_inner; // by component
    oct_node root;
} voxelizer;

static bool close_holes(voxelizer *c, oct_error *error) {
    oct_lattice *lattice = &c->lattice;
    return (oct_close_holes(lattice, &c->own, &c->holes) &&
            oct_winding_build(&c->caps, lattice->faces.items + lattice->own_count,
                              lattice->faces.count - lattice->own_count)) ||
           oct_fail_no_memory(error);
}

static bool check_memory(const voxelizer *c, size_t allowed, oct_error *error) {
    if (c->lattice.level < MIN_ESTIMATED_LEVEL)
        return true;
    oct_surface_size size;
    if (!oct_surface_estimate(c->mesh, &c->lattice, &size, error))
        return false;
    const double needed = c->is_solid ? 2 * size.bytes + FILL_BYTES * size.bricks : size.bytes;
    return needed <= (double)allowed ||
           oct_fail(error, OCTRAY_NO_MEMORY,
                    "at this resolution the mesh needs about %.0f MB of memory, and %zu MB are "
                    "left; half the resolution takes a quarter as much",
                    needed / (1 << 20), allowed >> 20);
}

// No face crosses a component, so one point decides all of it. Cavities have a winding number of 0,
// overlaps of 2 or more, and the inside of a model that is inside out of -1.
static void test_components(void *user, int item, int worker) {
    (void)worker;
    voxelizer *c = user;
    if (oct_is_cancelled(c->context))
        return;
    const size_t first = (size_t)item * COMPONENTS_PER_ITEM + 1;
    for (size_t i = first; i < first + COMPONENTS_PER_ITEM && i < c->labels.components.count; i++) {
        const oct_empty_component *component = &c->labels.components.items[i];
        const double half = ldexp(0.5, component->level);
        const oct_vec3 center =
            oct_vec3_add(oct_vec3_from_ints(component->origin.axis), (oct_vec3){half, half, half});
        const oct_vec3 point = oct_vec3_scale(center, 1 << c->lattice.shift);
        c->is_inner[i] =
            fabs(oct_winding_at(&c->own, point) + oct_winding_at(&c->caps, point)) > 0.5;
    }
}

static bool fill_inside(voxelizer *c, oct_error *error) {
    if (!oct_label(&c->labels, c->pool, c->root, c->lattice.level, oct_tile_level(&c->lattice),
                   c->context))
        return oct_check_cancel(c->context, error) && oct_fail_no_memory(error);
    const size_t count = c->labels.components.count;
    c->is_inner = calloc(count, sizeof *c->is_inner);
    if (!c->is_inner)
        return oct_fail_no_memory(error);
    oct_workers_run(c->workers, (int)(count / COMPONENTS_PER_ITEM + 1), test_components, c);
    return oct_check_cancel(c->context, error) &&
           oct_fill_components(c->pool, &c->root, c->lattice.level, &c->labels, c->is_inner,
                               c->workers, error);
}

static void warn_of_holes(const oct_holes *holes, const oct_context *context) {
    if (holes->closed)
        oct_warn(context, "closed %zu hole%s in the mesh (%zu edges, %.0f voxel faces in area)",
                 holes->closed, holes->closed == 1 ? "" : "s", holes->edges, ceil(holes->area));
    if (holes->sheets)
        oct_warn(context, "left %zu open sheet%s unclosed, for being too flat to have an inside",
                 holes->sheets, holes->sheets == 1 ? "" : "s");
}

bool oct_voxelize(oct_tree *tree, const oct_mesh *mesh, const oct_mesh_options *options,
                  const oct_context *context, oct_error *error) {
    assert(oct_node_is_empty(tree->root));
    if (options->resolution && options->voxel_size > 0)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "give a resolution or a voxel size, not both");
    voxelizer c = {.pool = tree->pool,
                   .mesh = mesh,
                   .is_solid = options->fill != OCT_FILL_SURFACE,
                   .context = context,
                   .workers = oct_workers_create(options->threads, error)};
    const size_t allowed = oct_memory_left(c.pool, oct_memory_budget(context));
    const bool ok =
        c.workers && oct_check_cancel(context, error) &&
        oct_lattice_fit(&c.lattice, mesh, options, error) && check_memory(&c, allowed, error) &&
        (!c.is_solid || close_holes(&c, error)) &&
        (!c.holes.closed || check_memory(&c, allowed, error)) &&
        oct_surface_build(c.pool, mesh, &c.lattice, c.workers, c.context, &c.root, error) &&
        oct_check_cancel(context, error) && (!c.is_solid || fill_inside(&c, error)) &&
        oct_tree_put(tree, (oct_point){{0}}, c.lattice.level, oct_node_retain(c.pool, c.root),
                     error);
    if (ok)
        warn_of_holes(&c.holes, context);
    oct_node_release(c.pool, c.root);
    free(c.is_inner);
    oct_labels_free(&c.labels);
    oct_winding_free(&c.own);
    oct_winding_free(&c.caps);
    free(c.lattice.faces.items);
    oct_workers_destroy(c.workers);
    return ok;
}
