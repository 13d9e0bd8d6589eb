// The exact overlap of a triangle with 64 cells at once, by separating axes as in Schwarz and
// Seidel 2010: the bounds, the edges of the three projections, and the plane.
#include "mesh/voxelize/lattice.h"

#include "tree/masks.h"

__extension__ typedef __int128 wide_int;

typedef struct local_triangle {
    int64_t corners[3][3]; // from the node's corner
    int64_t normal[3];
    int first[3], last[3]; // of the cells within its bounds
    int cell_shift;
} local_triangle;

static int64_t positive_part(int64_t number) {
    return number > 0 ? number : 0;
}

// A cell p has a point x with n.x >= `offset` where n.p is at least this. `reach` is the sum of n's
// positive parts; if there are any, the cell's farthest corner is not its own.
static int64_t threshold(wide_int offset, int64_t reach, int cell_shift) {
    return (int64_t)((offset - (reach == 0)) >> cell_shift) + 1 - reach;
}

static uint64_t cells_in_bounds(local_triangle *t) {
    uint64_t cells = UINT64_MAX;
    for (int axis = 0; axis < 3; axis++) {
        int64_t min = t->corners[0][axis], max = min;
        for (int i = 1; i < 3; i++) {
            min = t->corners[i][axis] < min ? t->corners[i][axis] : min;
            max = t->corners[i][axis] > max ? t->corners[i][axis] : max;
        }
        t->first[axis] = (int)positive_part(min >> t->cell_shift);
        t->last[axis] = 3 - (int)positive_part(3 - (max >> t->cell_shift));
        uint64_t slab = 0;
        for (int position = t->first[axis]; position <= t->last[axis]; position++)
            slab |= oct_plane_mask(axis, position);
        cells &= slab;
    }
    return cells;
}

// The cells that are not wholly outside an edge, as seen along `axis`.
static uint64_t cells_inside_edge(const local_triangle *t, int axis, int edge) {
    const int u = (axis + 1) % 3, v = (axis + 2) % 3;
    const int64_t *from = t->corners[edge], *to = t->corners[(edge + 1) % 3];
    const int64_t side = t->normal[axis] < 0 ? -1 : 1;
    const int64_t nu = side * (from[v] - to[v]), nv = side * (to[u] - from[u]);
    const int64_t reach = positive_part(nu) + positive_part(nv);
    const int64_t min = threshold(nu * from[u] + nv * from[v], reach, t->cell_shift);
    if (3 * (nu + nv - reach) >= min)
        return UINT64_MAX;
    uint64_t cells = 0;
    for (int i = t->first[u]; i <= t->last[u]; i++) {
        uint64_t row = 0;
        for (int j = 0; j < 4; j++)
            row |= oct_plane_mask(v, j) & -(uint64_t)(nu * i + nv * j >= min);
        cells |= row & oct_plane_mask(u, i);
    }
    return cells;
}

static uint64_t cells_on_plane(const local_triangle *t, uint64_t cells) {
    const int64_t *n = t->normal;
    wide_int offset = 0;
    int64_t reach = 0, reach_back = 0;
    for (int axis = 0; axis < 3; axis++) {
        offset += (wide_int)n[axis] * t->corners[0][axis];
        reach += positive_part(n[axis]);
        reach_back += positive_part(-n[axis]);
    }
    const int64_t min = threshold(offset, reach, t->cell_shift);
    const int64_t max = -threshold(-offset, reach_back, t->cell_shift);
    int64_t in_octant[8];
    for (int child = 0; child < 8; child++)
        in_octant[child] = (child >> 2) * n[0] + (child >> 1 & 1) * n[1] + (child & 1) * n[2];
    uint64_t on_plane = 0;
    for (; cells; cells &= cells - 1) {
        const int cell = __builtin_ctzll(cells);
        const int64_t height = 2 * in_octant[cell >> 3] + in_octant[cell & 7];
        on_plane |= (uint64_t)((height >= min) & (height <= max)) << cell;
    }
    return on_plane;
}

uint64_t oct_face_touches(const oct_lattice_face *face, int shift, oct_point origin, int level) {
    local_triangle t;
    t.cell_shift = shift + level - 2;
    for (int i = 0; i < 3; i++)
        for (int axis = 0; axis < 3; axis++)
            t.corners[i][axis] = face->corners[i][axis] - (origin.axis[axis] << shift);
    uint64_t cells = cells_in_bounds(&t);
    if (!(cells & (cells - 1)))
        return cells;
    const int64_t *a = t.corners[0], *b = t.corners[1], *c = t.corners[2];
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        const int u = (axis + 1) % 3, v = (axis + 2) % 3;
        t.normal[axis] = (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
#pragma GCC unroll 3
        for (int edge = 0; edge < 3; edge++)
            cells &= cells_inside_edge(&t, axis, edge);
    }
    return cells_on_plane(&t, cells);
}
