#include "mesh/voxelize/topology.h"

#include "base/union_find.h"

// ---- Welding

// Corners are one vertex where they share a small cube: seams are often off by a rounding error.
typedef struct weld_key {
    uint32_t cube[3];
} weld_key;

static weld_key weld_key_of(const int32_t point[3], int lattice_shift) {
    const int shift = lattice_shift - 2 < 10 ? lattice_shift - 2 : 10;
    weld_key key;
    // The offset keeps round coordinates away from the cubes' sides.
    for (int axis = 0; axis < 3; axis++)
        key.cube[axis] = ((uint32_t)point[axis] + (37U << shift) / 100) >> shift;
    return key;
}

static size_t hash_of(weld_key key) {
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; axis++)
        hash = (hash ^ hash >> 29 ^ key.cube[axis]) * 0x9e3779b97f4a7c15;
    return (size_t)(hash >> 32);
}

static bool weld(oct_topology *t, const oct_lattice *lattice) {
    const size_t corners = 3 * lattice->own_count;
    size_t size = 4;
    while (size < corners + corners / 4)
        size *= 2;
    uint32_t *slots = calloc(size, sizeof *slots); // a vertex plus 1
    t->vertex_of = calloc(corners + 1, sizeof *t->vertex_of);
    bool ok = slots && t->vertex_of;
    for (uint32_t corner = 0; ok && corner < corners; corner++) {
        const weld_key key =
            weld_key_of(lattice->faces.items[corner / 3].corners[corner % 3], lattice->shift);
        size_t slot = hash_of(key) & (size - 1);
        for (; slots[slot]; slot = (slot + 1) & (size - 1)) {
            const weld_key other =
                weld_key_of(oct_topology_point(t, lattice, slots[slot] - 1), lattice->shift);
            if (memcmp(&key, &other, sizeof key) == 0)
                break;
        }
        if (!slots[slot]) {
            ok = OCT_LIST_ADD(&t->vertices, corner);
            slots[slot] = (uint32_t)t->vertices.count;
        }
        t->vertex_of[corner] = slots[slot] - 1;
    }
    free(slots);
    return ok;
}

// ---- Edges

// One face's use of an edge.
typedef struct half_edge {
    uint32_t low, high, third; // vertices
    uint32_t face : 31, is_rising : 1;
} half_edge;

typedef OCT_LIST(half_edge) half_edge_list;

// False where welding has left the face no area.
static bool half_edge_at(const oct_topology *t, uint32_t corner, half_edge *found) {
    const uint32_t *vertices = &t->vertex_of[corner - corner % 3];
    const uint32_t a = vertices[corner % 3], b = vertices[(corner + 1) % 3];
    const uint32_t third = vertices[(corner + 2) % 3];
    *found = (half_edge){a < b ? a : b, a < b ? b : a, third, corner / 3 & INT32_MAX, a < b};
    return a != b && a != third && b != third;
}

static int compare_half_edges(const void *first, const void *second) {
    const half_edge *a = first, *b = second;
    if (a->high != b->high)
        return a->high < b->high ? -1 : 1;
    if (a->third != b->third)
        return a->third < b->third ? -1 : 1;
    return (int)a->face - (int)b->face;
}

// Sorted, so that an edge's half-edges are together, and among them those of copies of one face.
static bool list_half_edges(half_edge_list *half_edges, const oct_topology *t, uint32_t corners) {
    uint32_t *ends = calloc(t->vertices.count + 1, sizeof *ends);
    half_edges->items = calloc((size_t)corners + 1, sizeof *half_edges->items);
    const bool ok = ends && half_edges->items;
    half_edge s;
    for (uint32_t corner = 0; ok && corner < corners; corner++)
        if (half_edge_at(t, corner, &s))
            ends[s.low + 1]++;
    for (size_t vertex = 0; ok && vertex < t->vertices.count; vertex++)
        ends[vertex + 1] += ends[vertex];
    for (uint32_t corner = 0; ok && corner < corners; corner++)
        if (half_edge_at(t, corner, &s))
            half_edges->items[ends[s.low]++] = s;
    for (size_t vertex = 0; ok && vertex < t->vertices.count; vertex++) {
        qsort(half_edges->items + half_edges->count, ends[vertex] - half_edges->count, sizeof s,
              compare_half_edges);
        half_edges->count = ends[vertex];
    }
    free(ends);
    return ok;
}

static size_t end_of_edge(const half_edge_list *half_edges, size_t first) {
    size_t end = first + 1;
    while (end < half_edges->count && half_edges->items[end].low == half_edges->items[first].low &&
           half_edges->items[end].high == half_edges->items[first].high)
        end++;
    return end;
}

static bool is_same_face(const half_edge *a, const half_edge *b) {
    return a->low == b->low && a->high == b->high && a->third == b->third;
}

// ---- Cracks: a T-junction leaves rim edges that run both ways along one line. Cancelling them
// leaves the rims of real holes.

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
static bool zip_cracks(oct_topology *topology, const oct_lattice *lattice) {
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

// ---- Signs

// A piece whose faces are all double-sided would enclose nothing, so it keeps only each face's
// first copy.
static bool drop_backs(half_edge_list *half_edges, oct_topology *t, oct_lattice *lattice) {
    bool *is_one_sided = calloc(t->vertices.count + 1, sizeof *is_one_sided);
    if (!is_one_sided)
        return false;
    half_edge *all = half_edges->items;
    for (size_t first = 0, end = 0; first < half_edges->count; first = end) {
        bool has_back = false;
        for (; end < half_edges->count && is_same_face(&all[first], &all[end]); end++)
            has_back |= all[end].is_rising != all[first].is_rising;
        is_one_sided[oct_sets_find(t->pieces, all[first].low)] |= !has_back;
    }
    size_t kept = 0;
    for (size_t i = 0; i < half_edges->count; i++)
        if (kept && is_same_face(&all[kept - 1], &all[i]) &&
            !is_one_sided[oct_sets_find(t->pieces, all[i].low)])
            lattice->faces.items[all[i].face].sign = 0;
        else
            all[kept++] = all[i];
    half_edges->count = kept;
    free(is_one_sided);
    return true;
}

// Makes the winding order consistent. Member 2f of the sets is face f as it is, and 2f + 1 is it
// flipped. Two faces that are alone on an edge are united in the orientations that agree, and each
// surface takes the orientation that most of its area has. Two that disagree but leave no rim are
// not neighbors: the surface touches itself there, and the edge's other faces have T-junctions.
static bool orient(const half_edge_list *half_edges, const oct_topology *t, oct_lattice *lattice) {
    bool *has_rim = calloc(t->vertices.count, sizeof *has_rim);
    uint32_t *ways = oct_sets_create(2 * lattice->own_count);
    double *areas = calloc(2 * lattice->own_count + 1, sizeof *areas);
    const bool ok = has_rim && ways && areas;
    for (size_t i = 0; ok && i < t->rims.count; i++)
        has_rim[t->rims.items[i].from] = true;
    for (size_t first = 0, end; ok && first < half_edges->count; first = end) {
        end = end_of_edge(half_edges, first);
        const half_edge *a = &half_edges->items[first], *b = a + 1;
        const bool are_neighbors = end - first == 2 && (a->is_rising != b->is_rising ||
                                                        (has_rim[a->low] && has_rim[a->high]));
        for (uint32_t flip = 0; are_neighbors && flip < 2; flip++)
            oct_sets_unite(ways, 2U * a->face + flip,
                           2U * b->face + (flip ^ (a->is_rising == b->is_rising)));
    }
    oct_lattice_face *faces = lattice->faces.items;
    for (uint32_t face = 0; ok && face < lattice->own_count; face++)
        areas[oct_sets_find(ways, 2 * face)] += oct_vec3_length(oct_face_area(&faces[face]));
    for (uint32_t face = 0; ok && face < lattice->own_count; face++) {
        const uint32_t kept = oct_sets_find(ways, 2 * face);
        const uint32_t flipped = oct_sets_find(ways, 2 * face + 1);
        if (areas[flipped] > areas[kept] || (areas[flipped] == areas[kept] && flipped < kept))
            faces[face].sign = -faces[face].sign;
    }
    free(areas);
    free(ways);
    free(has_rim);
    return ok;
}

static bool find_rims(oct_topology *t, const half_edge_list *half_edges,
                      const oct_lattice *lattice) {
    t->rims.count = 0;
    for (size_t first = 0, end; first < half_edges->count; first = end) {
        end = end_of_edge(half_edges, first);
        int rising = 0;
        for (const half_edge *s = &half_edges->items[first]; s < &half_edges->items[end]; s++)
            rising += lattice->faces.items[s->face].sign * (s->is_rising ? 1 : -1);
        const half_edge *s = &half_edges->items[first];
        const oct_rim_edge edge = {rising > 0 ? s->high : s->low, rising > 0 ? s->low : s->high,
                                   s->face, end - first == 1};
        for (int i = 0; i < abs(rising); i++)
            if (!OCT_LIST_ADD(&t->rims, edge))
                return false;
    }
    return zip_cracks(t, lattice);
}

bool oct_topology_find(oct_topology *topology, oct_lattice *lattice) {
    *topology = (oct_topology){0};
    if (!weld(topology, lattice))
        return false;
    topology->pieces = oct_sets_create(topology->vertices.count);
    half_edge_list half_edges = {0};
    bool ok = topology->pieces &&
              list_half_edges(&half_edges, topology, 3 * (uint32_t)lattice->own_count);
    for (size_t i = 0; ok && i < half_edges.count; i++)
        oct_sets_unite(topology->pieces, half_edges.items[i].low, half_edges.items[i].high);
    ok = ok && drop_backs(&half_edges, topology, lattice) &&
         find_rims(topology, &half_edges, lattice);
    if (ok && topology->rims.count)
        ok = orient(&half_edges, topology, lattice) && find_rims(topology, &half_edges, lattice);
    free(half_edges.items);
    return ok;
}

void oct_topology_free(oct_topology *topology) {
    free(topology->vertices.items);
    free(topology->vertex_of);
    free(topology->pieces);
    free(topology->rims.items);
}
