// Closes the cracks that T-junctions leave in a mesh.
#include "mesh/voxelize/topology.h"

// How far apart a crack's two sides may be: a small part of a voxel, or else a float's rounding.
#define WIDTH_IN_VOXELS 0x1p-8
#define WIDTH_IN_POINTS 0x1p9

// The search for pairs is quadratic in this. A crack at a vertex with more edges is zipped from its
// other end.
enum { MAX_ENDS = 32 };

// End 2e is the start of rim edge e, and 2e + 1 its finish. A cancelled edge has `from` == `to`.
typedef struct zipper {
    oct_topology *topology;
    const oct_lattice *lattice;
    double width;
    size_t *ends;   // grouped by vertex
    size_t *firsts; // by vertex: where its group begins
    size_t *places; // by end: where it is in `ends`
    OCT_LIST(uint32_t) waiting;
} zipper;

static uint32_t *vertex_at(const zipper *z, size_t end) {
    oct_rim_edge *edge = &z->topology->rims.items[end / 2];
    return end % 2 ? &edge->to : &edge->from;
}

static bool group_ends(zipper *z) {
    const size_t count = 2 * z->topology->rims.count, vertices = z->topology->vertices.count;
    z->ends = calloc(count, sizeof *z->ends);
    z->places = calloc(count, sizeof *z->places);
    z->firsts = calloc(vertices + 1, sizeof *z->firsts);
    if (!z->ends || !z->places || !z->firsts)
        return false;
    for (size_t end = 0; end < count; end++)
        z->firsts[*vertex_at(z, end)]++;
    for (size_t vertex = 0; vertex < vertices; vertex++)
        z->firsts[vertex + 1] += z->firsts[vertex];
    for (size_t end = 0; end < count; end++) {
        z->places[end] = --z->firsts[*vertex_at(z, end)];
        z->ends[z->places[end]] = end;
    }
    return true;
}

// From an end to the edge's other one.
static oct_vec3 step_from(const zipper *z, size_t end) {
    return oct_vec3_sub(
        oct_vec3_from_ints(oct_topology_point(z->topology, z->lattice, *vertex_at(z, end ^ 1))),
        oct_vec3_from_ints(oct_topology_point(z->topology, z->lattice, *vertex_at(z, end))));
}

static bool runs_back_along(const zipper *z, size_t shorter, size_t longer) {
    if (shorter % 2 == longer % 2)
        return false;
    const oct_vec3 a = step_from(z, shorter), b = step_from(z, longer);
    const oct_vec3 cross = oct_vec3_cross(a, b);
    return oct_vec3_dot(a, b) > 0 && oct_vec3_dot(a, a) <= oct_vec3_dot(b, b) &&
           oct_vec3_dot(cross, cross) <= z->width * z->width * oct_vec3_dot(b, b);
}

// What is left of the longer edge ends where the shorter one did. Returns that vertex.
static uint32_t cancel(zipper *z, size_t shorter, size_t longer) {
    const size_t place = z->places[longer], far_place = z->places[shorter ^ 1];
    const uint32_t far = *vertex_at(z, shorter ^ 1);
    *vertex_at(z, shorter ^ 1) = *vertex_at(z, shorter);
    *vertex_at(z, longer) = far;
    z->ends[place] = shorter ^ 1;
    z->ends[far_place] = longer;
    z->places[shorter ^ 1] = place;
    z->places[longer] = far_place;
    return far;
}

static bool zip_at(zipper *z, uint32_t vertex) {
    const size_t *ends = z->ends + z->firsts[vertex];
    const size_t count = z->firsts[vertex + 1] - z->firsts[vertex];
    for (size_t a = 0; count <= MAX_ENDS && a < count; a++)
        for (size_t b = 0; b < count; b++) {
            if (!runs_back_along(z, ends[a], ends[b]))
                continue;
            const uint32_t far = cancel(z, ends[a], ends[b]);
            if (!OCT_LIST_ADD(&z->waiting, far))
                return false;
        }
    return true;
}

static void drop_cancelled(oct_topology *t) {
    size_t kept = 0;
    for (size_t i = 0; i < t->rims.count; i++)
        if (t->rims.items[i].from != t->rims.items[i].to)
            t->rims.items[kept++] = t->rims.items[i];
    t->rims.count = kept;
}

// Both sides of a crack share the vertex at its end, so no search in space is needed.
bool oct_zip_cracks(oct_topology *topology, const oct_lattice *lattice) {
    if (topology->rims.count == 0)
        return true;
    zipper z = {.topology = topology,
                .lattice = lattice,
                .width = fmax(ldexp(WIDTH_IN_VOXELS, lattice->shift), WIDTH_IN_POINTS)};
    bool ok = group_ends(&z);
    for (uint32_t vertex = 0; ok && vertex < topology->vertices.count; vertex++) {
        ok = zip_at(&z, vertex);
        while (ok && z.waiting.count)
            ok = zip_at(&z, z.waiting.items[--z.waiting.count]);
    }
    drop_cancelled(topology);
    free(z.ends);
    free(z.firsts);
    free(z.places);
    free(z.waiting.items);
    return ok;
}
