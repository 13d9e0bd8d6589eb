// Triangulates a hole: a cap of triangles across a loop of edges.
#include "mesh/voxelize/holes.h"

// The best cap takes cubic time, so longer loops are first cut down to this.
enum { MAX_POINTS = 64, EAR_WINDOW = 4 };

static oct_lattice_face face_of(const oct_rim_point *a, const oct_rim_point *b,
                                const oct_rim_point *c) {
    oct_lattice_face face = {.source = b->face, .sign = 1};
    memcpy(face.corners[0], a->point, sizeof a->point);
    memcpy(face.corners[1], b->point, sizeof b->point);
    memcpy(face.corners[2], c->point, sizeof c->point);
    return face;
}

static double area_of(const oct_rim_point *a, const oct_rim_point *b, const oct_rim_point *c) {
    return oct_vec3_length(oct_vec3_triangle_area(
        oct_vec3_from_ints(a->point), oct_vec3_from_ints(b->point), oct_vec3_from_ints(c->point)));
}

// Cuts off the smallest ear of every few, which spares the corners. Returns the points left.
static size_t clip_ears(oct_rim_point *loop, size_t count, oct_lattice_face **next) {
    size_t kept = 1, first = 1;
    for (; first + EAR_WINDOW < count; first += EAR_WINDOW) {
        oct_rim_point window[EAR_WINDOW + 2] = {loop[kept - 1]};
        memcpy(window + 1, loop + first, (EAR_WINDOW + 1) * sizeof *loop);
        const oct_rim_point *ear = window + 1;
        for (const oct_rim_point *p = window + 2; p <= window + EAR_WINDOW; p++)
            if (area_of(p - 1, p, p + 1) < area_of(ear - 1, ear, ear + 1))
                ear = p;
        *(*next)++ = face_of(ear - 1, ear, ear + 1);
        for (const oct_rim_point *p = window + 1; p <= window + EAR_WINDOW; p++)
            if (p != ear)
                loop[kept++] = *p;
    }
    memmove(loop + kept, loop + first, (count - first) * sizeof *loop);
    return kept + count - first;
}

// For the points from one to another: the least area, and the apex over the edge between the two.
typedef struct span_table {
    double areas[MAX_POINTS][MAX_POINTS];
    uint8_t apexes[MAX_POINTS][MAX_POINTS];
} span_table;

// Barequet and Sharir 1995.
static void find_least_areas(span_table *table, const oct_rim_point *loop, int count) {
    for (int last = 1; last < count; last++) {
        table->areas[last - 1][last] = 0;
        for (int first = last - 2; first >= 0; first--) {
            double least = INFINITY;
            for (int apex = first + 1; apex < last; apex++) {
                const double area = table->areas[first][apex] + table->areas[apex][last] +
                                    area_of(&loop[first], &loop[apex], &loop[last]);
                if (area < least) {
                    least = area;
                    table->apexes[first][last] = (uint8_t)apex;
                }
            }
            table->areas[first][last] = least;
        }
    }
}

static void write_span(const span_table *table, const oct_rim_point *loop, int first, int last,
                       oct_lattice_face **next) {
    if (last - first < 2)
        return;
    const int apex = table->apexes[first][last];
    *(*next)++ = face_of(&loop[first], &loop[apex], &loop[last]);
    write_span(table, loop, first, apex, next);
    write_span(table, loop, apex, last, next);
}

void oct_cap_loop(oct_rim_point *loop, size_t count, oct_lattice_face *faces) {
    while (count > MAX_POINTS)
        count = clip_ears(loop, count, &faces);
    span_table table;
    memset(table.apexes, 0, sizeof table.apexes);
    find_least_areas(&table, loop, (int)count);
    write_span(&table, loop, 0, (int)count - 1, &faces);
}
