#include "mesh/voxelize/holes.h"

#include "base/union_find.h"
#include "mesh/voxelize/topology.h"

// A piece whose caps would be more than this fraction of its own area is a sheet: a leaf, a sail or
// a terrain.
#define SHEET_SHARE 0.8
// Across a hole the winding number is about a half. Where it is less than this, the loop is one
// side of a seam, and its cap would enclose nothing.
#define MIN_WINDING 0.15
// In voxel faces. No voxel fits through less.
#define MIN_AREA 0.01

enum { MAX_CHOICES = 16 };

// ---- Caps: triangles across a loop of edges

// The best cap takes cubic time, so longer loops are first cut down to this.
enum { MAX_POINTS = 64, EAR_WINDOW = 4 };

typedef struct rim_point {
    int32_t point[3];
    uint32_t face; // whose colours the cap takes near here
} rim_point;

static oct_lattice_face face_of(const rim_point *a, const rim_point *b, const rim_point *c) {
    oct_lattice_face face = {.source = b->face, .sign = 1};
    memcpy(face.corners[0], a->point, sizeof a->point);
    memcpy(face.corners[1], b->point, sizeof b->point);
    memcpy(face.corners[2], c->point, sizeof c->point);
    return face;
}

static double area_of(const rim_point *a, const rim_point *b, const rim_point *c) {
    return oct_vec3_length(oct_vec3_triangle_area(
        oct_vec3_from_ints(a->point), oct_vec3_from_ints(b->point), oct_vec3_from_ints(c->point)));
}

// Cuts off the smallest ear of every few, which spares the corners. Returns the points left.
static size_t clip_ears(rim_point *loop, size_t count, oct_lattice_face **next) {
    size_t kept = 1, first = 1;
    for (; first + EAR_WINDOW < count; first += EAR_WINDOW) {
        rim_point window[EAR_WINDOW + 2] = {loop[kept - 1]};
        memcpy(window + 1, loop + first, (EAR_WINDOW + 1) * sizeof *loop);
        const rim_point *ear = window + 1;
        for (const rim_point *p = window + 2; p <= window + EAR_WINDOW; p++)
            if (area_of(p - 1, p, p + 1) < area_of(ear - 1, ear, ear + 1))
                ear = p;
        *(*next)++ = face_of(ear - 1, ear, ear + 1);
        for (const rim_point *p = window + 1; p <= window + EAR_WINDOW; p++)
            if (p != ear)
                loop[kept++] = *p;
    }
    memmove(loop + kept, loop + first, (count - first) * sizeof *loop);
    return kept + count - first;
}

// For the points from one to another: the minimum area, and the apex over the edge between the two.
typedef struct span_table {
    double areas[MAX_POINTS][MAX_POINTS];
    uint8_t apexes[MAX_POINTS][MAX_POINTS];
} span_table;

// Barequet and Sharir 1995.
static void find_min_areas(span_table *table, const rim_point *loop, int count) {
    for (int last = 1; last < count; last++) {
        table->areas[last - 1][last] = 0;
        for (int first = last - 2; first >= 0; first--) {
            double best = INFINITY;
            for (int apex = first + 1; apex < last; apex++) {
                const double area = table->areas[first][apex] + table->areas[apex][last] +
                                    area_of(&loop[first], &loop[apex], &loop[last]);
                if (area < best) {
                    best = area;
                    table->apexes[first][last] = (uint8_t)apex;
                }
            }
            table->areas[first][last] = best;
        }
    }
}

static void write_span(const span_table *table, const rim_point *loop, int first, int last,
                       oct_lattice_face **next) {
    if (last - first < 2)
        return;
    const int apex = table->apexes[first][last];
    *(*next)++ = face_of(&loop[first], &loop[apex], &loop[last]);
    write_span(table, loop, first, apex, next);
    write_span(table, loop, apex, last, next);
}

// Writes `count` - 2 faces that span the loop and run as it does, and overwrites the loop. They
// have about the least area, so a flat hole's cap keeps to its outline and a crack is zipped shut.
static void triangulate_loop(rim_point *loop, size_t count, oct_lattice_face *faces) {
    while (count > MAX_POINTS)
        count = clip_ears(loop, count, &faces);
    span_table table;
    memset(table.apexes, 0, sizeof table.apexes);
    find_min_areas(&table, loop, (int)count);
    write_span(&table, loop, 0, (int)count - 1, &faces);
}

// ---- Walking the rims

typedef struct hole {
    size_t first, count; // of the caps
    uint32_t piece;
    double area;
} hole;

typedef struct mesh_piece {
    double area, cap_area;
} mesh_piece;

typedef struct hole_closer {
    oct_lattice *lattice;
    oct_topology topology;
    // By vertex: its rim edges that have not been walked, and where it is on the path, from 1.
    struct junction {
        uint32_t next, end, place;
    } * junctions;
    OCT_LIST(oct_rim_edge) path;
    OCT_LIST(rim_point) loop;
    OCT_LIST(oct_lattice_face) caps;
    OCT_LIST(hole) holes;
    mesh_piece *pieces; // by their root vertices
} hole_closer;

static const int32_t *point_of(const hole_closer *c, uint32_t vertex) {
    return oct_topology_point(&c->topology, c->lattice, vertex);
}

static double area_in_voxels(const hole_closer *c, const oct_lattice_face *face) {
    return ldexp(oct_vec3_length(oct_face_area(face)), -2 * c->lattice->shift);
}

static int compare_rim_edges(const void *first, const void *second) {
    const oct_rim_edge *a = first, *b = second;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

static oct_vec3 heading_of(const hole_closer *c, const oct_rim_edge *edge) {
    const oct_vec3 step = oct_vec3_sub(oct_vec3_from_ints(point_of(c, edge->to)),
                                       oct_vec3_from_ints(point_of(c, edge->from)));
    return oct_vec3_scale(step, 1 / oct_vec3_length(step));
}

// Where rims meet it turns back as sharply as it can, and so follows a crack's other side.
static oct_rim_edge take_edge(hole_closer *c, uint32_t vertex) {
    struct junction *at = &c->junctions[vertex];
    oct_rim_edge *edges = c->topology.rims.items + at->next, *best = edges;
    const uint32_t choices = at->end - at->next++;
    for (uint32_t i = 1; c->path.count && i < choices && i < MAX_CHOICES; i++) {
        const oct_vec3 heading = heading_of(c, &c->path.items[c->path.count - 1]);
        if (oct_vec3_dot(heading, heading_of(c, &edges[i])) <
            oct_vec3_dot(heading, heading_of(c, best)))
            best = &edges[i];
    }
    const oct_rim_edge taken = *best;
    *best = edges[0];
    return taken;
}

static bool cap_loop(hole_closer *c, const oct_rim_edge *edges, size_t count) {
    bool is_open = false;
    for (size_t i = 0; i < count; i++)
        is_open |= edges[i].is_open;
    if (!is_open || count < 3)
        return true;
    if (!OCT_LIST_RESERVE(&c->loop, count) || !OCT_LIST_RESERVE(&c->caps, count - 2))
        return false;
    for (size_t i = 0; i < count; i++) {
        c->loop.items[i].face = edges[i].face;
        memcpy(c->loop.items[i].point, point_of(c, edges[i].from), sizeof c->loop.items->point);
    }
    hole found = {c->caps.count, count - 2, oct_sets_find(c->topology.pieces, edges->from), 0};
    triangulate_loop(c->loop.items, count, c->caps.items + found.first);
    for (size_t i = 0; i < found.count; i++)
        found.area += area_in_voxels(c, &c->caps.items[c->caps.count++]);
    c->pieces[found.piece].cap_area += found.area;
    return OCT_LIST_ADD(&c->holes, found);
}

// Each time that the path meets itself, the loop is capped and taken off it.
static bool walk_from(hole_closer *c, uint32_t vertex) {
    while (c->junctions[vertex].next < c->junctions[vertex].end) {
        const oct_rim_edge edge = take_edge(c, vertex);
        if (!OCT_LIST_ADD(&c->path, edge))
            return false;
        c->junctions[vertex].place = (uint32_t)c->path.count;
        vertex = edge.to;
        if (!c->junctions[vertex].place)
            continue;
        const size_t first = c->junctions[vertex].place - 1;
        if (!cap_loop(c, c->path.items + first, c->path.count - first))
            return false;
        while (c->path.count > first)
            c->junctions[c->path.items[--c->path.count].from].place = 0;
    }
    return true;
}

static bool find_holes(hole_closer *c) {
    const oct_topology *t = &c->topology;
    c->junctions = calloc(t->vertices.count, sizeof *c->junctions);
    c->pieces = calloc(t->vertices.count, sizeof *c->pieces);
    if (!c->junctions || !c->pieces)
        return false;
    for (size_t face = 0; face < c->lattice->own_count; face++)
        c->pieces[oct_sets_find(t->pieces, t->vertex_of[3 * face])].area +=
            area_in_voxels(c, &c->lattice->faces.items[face]);
    qsort(t->rims.items, t->rims.count, sizeof *t->rims.items, compare_rim_edges);
    for (uint32_t i = 0; i < t->rims.count; i++) {
        struct junction *at = &c->junctions[t->rims.items[i].from];
        at->next = at->end ? at->next : i;
        at->end = i + 1;
    }
    for (uint32_t vertex = 0; vertex < t->vertices.count; vertex++)
        if (!walk_from(c, vertex))
            return false;
    return true;
}

// ---- Choosing the caps

static bool is_sheet(const mesh_piece *p) {
    return p->cap_area > SHEET_SHARE * p->area;
}

static bool bounds_an_inside(const hole_closer *c, const hole *h, const oct_winding *own) {
    const oct_lattice_face *caps = c->caps.items + h->first, *largest = caps;
    for (size_t i = 1; i < h->count; i++)
        if (area_in_voxels(c, &caps[i]) > area_in_voxels(c, largest))
            largest = &caps[i];
    return fabs(oct_winding_at(own, oct_face_center(largest))) >= MIN_WINDING;
}

static bool add_caps(hole_closer *c, const oct_winding *own, oct_holes *holes) {
    oct_lattice *lattice = c->lattice;
    for (size_t i = 0; i < c->holes.count; i++) {
        const hole *h = &c->holes.items[i];
        if (h->area < MIN_AREA || is_sheet(&c->pieces[h->piece]) || !bounds_an_inside(c, h, own))
            continue;
        if (!OCT_LIST_RESERVE(&lattice->faces, h->count))
            return false;
        for (size_t cap = 0; cap < h->count; cap++)
            lattice->faces.items[lattice->faces.count++] = c->caps.items[h->first + cap];
        holes->closed++;
        holes->edges += h->count + 2;
        holes->area += h->area;
    }
    for (size_t vertex = 0; vertex < c->topology.vertices.count; vertex++)
        holes->sheets += is_sheet(&c->pieces[vertex]);
    return true;
}

bool oct_close_holes(oct_lattice *lattice, oct_winding *own, oct_holes *holes) {
    *own = (oct_winding){0};
    *holes = (oct_holes){0};
    hole_closer c = {.lattice = lattice};
    const bool ok = oct_topology_find(&c.topology, lattice) &&
                    oct_winding_build(own, lattice->faces.items, lattice->own_count) &&
                    (c.topology.rims.count == 0 || (find_holes(&c) && add_caps(&c, own, holes)));
    oct_topology_free(&c.topology);
    free(c.junctions);
    free(c.pieces);
    free(c.path.items);
    free(c.loop.items);
    free(c.caps.items);
    free(c.holes.items);
    return ok;
}
