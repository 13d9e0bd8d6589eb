// To avoid T-junctions, each quad's outline has a vertex at every corner of any quad that lies on
// it. It is filled with a fan from its centre, so no triangle is degenerate. An edge that two
// sheets share also gets a vertex in its middle for each, as they may be one sheet at both of its
// ends.
#include "mesh/extract/manifold.h"

#include "mesh/extract/faces.h"
#include "tree/cursor.h"

#include <math.h>
#include <stdlib.h>

#define MIN_GAP 0x1p-10
#define FLOAT_STEP 0x1.4p-23 // a little over the spacing of floats, relative to their size

enum { KEY_FIELD = (1 << OCT_WORLD_LEVEL) - 1 };

// ---- Pinches: non-manifold edges and vertices, where voxels touch only diagonally and several
// sheets of the surface meet. Each sheet offsets its vertex in a direction of its own.

// The eight voxels around a corner. Bit k is set if the one in octant k is solid.
typedef uint8_t corner_voxels;

static int bit_of(int axis) {
    return 4 >> axis;
}

static bool has(corner_voxels solid, oct_octant octant) {
    return solid >> octant & 1;
}

static corner_voxels voxels_around(oct_cursor *cursor, oct_point corner) {
    const oct_point lowest = oct_point_minus(corner, (oct_point){{1, 1, 1}});
    unsigned solid = 0;
    for (oct_octant octant = 0; octant < 8; octant++)
        if (!oct_node_is_empty(oct_cursor_look(cursor, oct_cell_origin(lowest, 0, octant))))
            solid |= 1U << octant;
    return (corner_voxels)solid;
}

// Whether just two of the four voxels round the edge that leaves the corner up `axis` are solid,
// and those are diagonally opposite.
static bool edge_is_pinched(corner_voxels solid, int axis) {
    const int up = bit_of(axis), a = bit_of((axis + 1) % 3), b = bit_of((axis + 2) % 3);
    return has(solid, up) == has(solid, up | a | b) && has(solid, up | a) == has(solid, up | b) &&
           has(solid, up) != has(solid, up | a);
}

static int face_count(corner_voxels solid) {
    int count = 0;
    for (oct_octant octant = 0; octant < 8; octant++)
        for (int axis = 0; axis < 3; axis++)
            count += has(solid, octant) && !has(solid, octant ^ bit_of(axis));
    return count;
}

// A face at the corner, on the way round it. The next face shares its edge along the axis that is
// neither of these.
typedef struct corner_face {
    oct_octant octant;
    int across, ahead;
} corner_face;

// The surface turns round the voxel itself if it can, which separates voxels that share only an
// edge.
static corner_face next_face(corner_voxels solid, corner_face from) {
    const int edge = 3 - from.across - from.ahead;
    const oct_octant beside = from.octant ^ bit_of(from.ahead);
    const oct_octant diagonal = beside ^ bit_of(from.across);
    if (!has(solid, beside))
        return (corner_face){from.octant, from.ahead, edge};
    return has(solid, diagonal) ? (corner_face){diagonal, from.ahead, edge}
                                : (corner_face){beside, from.across, edge};
}

// The step, -1, 0 or 1 on each axis, for the sheet that holds the face across `axis` of the solid
// voxel `octant`. No two sheets get the same, and a sheet that is alone gets none: the sum of the
// faces' centres points into the narrower side of the sheet, away from the others.
static oct_point sheet_step(corner_voxels solid, oct_octant octant, int axis) {
    oct_point sum = {{0}};
    int count = 0;
    corner_face at = {octant, axis, (axis + 1) % 3};
    do {
        for (int i = 0; i < 3; i++)
            if (i != at.across)
                sum.axis[i] += at.octant & bit_of(i) ? 1 : -1;
        count++;
        at = next_face(solid, at);
    } while (at.octant != octant || at.across != axis);
    const bool is_alone = count == face_count(solid);
    for (int i = 0; i < 3; i++)
        sum.axis[i] = is_alone ? 0 : (sum.axis[i] > 0) - (sum.axis[i] < 0);
    return sum;
}

static bool is_pinched(corner_voxels solid) {
    for (int axis = 0; axis < 3; axis++) {
        if (edge_is_pinched(solid, axis))
            return true;
        for (oct_octant octant = 0; octant < 8; octant++) {
            if (!has(solid, octant) || has(solid, octant ^ bit_of(axis)))
                continue;
            const oct_point step = sheet_step(solid, octant, axis);
            if (step.x || step.y || step.z)
                return true;
        }
    }
    return false;
}

// ---- Corners

static oct_point corner_of_key(uint64_t key, int axis) {
    oct_point corner;
    for (int i = 3; i > 0; i--, key >>= OCT_WORLD_LEVEL)
        corner.axis[(axis + i) % 3] = (int32_t)(key & KEY_FIELD) + OCT_WORLD_MIN;
    return corner;
}

static int compare_keys(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static bool list_corners(oct_manifold *m) {
    const size_t total = 4 * m->quads->count;
    uint64_t *keys = m->corners[0] = malloc(total * sizeof *keys);
    if (!keys)
        return false;
    for (size_t i = 0; i < total; i++)
        keys[i] = oct_corner_key(oct_quad_corner(&m->quads->items[i / 4], (int)(i % 4)), 0);
    qsort(keys, total, sizeof *keys, compare_keys);
    m->corner_count = 1;
    for (size_t i = 1; i < total; i++)
        if (keys[i] != keys[m->corner_count - 1])
            keys[m->corner_count++] = keys[i];
    for (int axis = 1; axis < 3; axis++) {
        uint64_t *turned = m->corners[axis] = malloc(m->corner_count * sizeof *turned);
        if (!turned)
            return false;
        for (size_t i = 0; i < m->corner_count; i++)
            turned[i] = oct_corner_key(corner_of_key(keys[i], 0), axis);
        qsort(turned, m->corner_count, sizeof *turned, compare_keys);
    }
    return true;
}

static bool find_pinches(oct_manifold *m, const oct_snapshot *snapshot) {
    bool pinched[256];
    for (int solid = 0; solid < 256; solid++)
        pinched[solid] = is_pinched((corner_voxels)solid);
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, snapshot);
    for (size_t i = 0; i < m->corner_count; i++) {
        const uint64_t key = m->corners[0][i];
        const corner_voxels solid = voxels_around(&cursor, corner_of_key(key, 0));
        if (!pinched[solid])
            continue;
        corner_voxels *kept = oct_hash_map_add(&m->pinches, key);
        if (!kept)
            return false;
        *kept = solid;
    }
    return true;
}

static void forget_corners(oct_manifold *m) {
    for (int axis = 0; axis < 3; axis++) {
        free(m->corners[axis]);
        m->corners[axis] = NULL;
    }
    oct_hash_map_free(&m->pinches);
}

// ---- Triangles

// The first four vertices are held back, since an outline of just four needs only two triangles.
typedef struct quad_outline {
    const oct_manifold *manifold;
    const oct_quad *quad;
    oct_triangle_visitor *visit;
    void *user;
    oct_manifold_vertex centre, first[4], last;
    size_t count;
    bool is_pinched;
} quad_outline;

static void emit(const quad_outline *o, oct_manifold_vertex a, oct_manifold_vertex b,
                 oct_manifold_vertex c) {
    if (o->visit)
        o->visit(o->user, (const oct_manifold_vertex[]){a, b, c}, o->quad);
}

static void add_vertex(quad_outline *o, oct_manifold_vertex vertex) {
    if (o->count < 4)
        o->first[o->count] = vertex;
    else
        emit(o, o->centre, o->last, vertex);
    o->last = vertex;
    o->count++;
}

static void close_outline(const quad_outline *o) {
    if (o->count == 4) {
        emit(o, o->first[0], o->first[1], o->first[2]);
        emit(o, o->first[0], o->first[2], o->first[3]);
        return;
    }
    emit(o, o->centre, o->last, o->first[0]);
    for (int i = 0; i < 3; i++)
        emit(o, o->centre, o->first[i], o->first[i + 1]);
}

static const corner_voxels *pinch_at(const quad_outline *o, oct_point corner) {
    return oct_hash_map_find(&o->manifold->pinches, oct_corner_key(corner, 0));
}

// Whether, along `axis`, a voxel of the quad's lies above a point of its outline.
static bool is_above(const quad_outline *o, oct_point point, int axis) {
    return axis == o->quad->axis ? !o->quad->is_positive : o->centre.axis[axis] > point.axis[axis];
}

static void add_corner(quad_outline *o, oct_point corner) {
    const corner_voxels *solid = pinch_at(o, corner);
    oct_point step = {{0}};
    if (solid) {
        o->is_pinched = true;
        const oct_octant own =
            is_above(o, corner, 0) << 2 | is_above(o, corner, 1) << 1 | is_above(o, corner, 2);
        step = sheet_step(*solid, own, o->quad->axis);
    }
    oct_manifold_vertex vertex;
    for (int i = 0; i < 3; i++)
        vertex.axis[i] = corner.axis[i] + o->manifold->gap * step.axis[i];
    add_vertex(o, vertex);
}

static void add_middle_if_pinched(quad_outline *o, oct_point from, oct_point to, int axis) {
    const corner_voxels *solid = pinch_at(o, from.axis[axis] < to.axis[axis] ? from : to);
    if (!solid || !edge_is_pinched(*solid, axis))
        return;
    oct_manifold_vertex middle;
    for (int i = 0; i < 3; i++)
        middle.axis[i] = from.axis[i] + (is_above(o, from, i) ? 1 : -1) * o->manifold->gap;
    middle.axis[axis] = (from.axis[axis] + to.axis[axis]) / 2.0;
    add_vertex(o, middle);
}

// All of a side but its last corner.
static void add_side(quad_outline *o, oct_point from, oct_point end) {
    const int axis = from.x != end.x ? 0 : from.y != end.y ? 1 : 2;
    const int way = from.axis[axis] < end.axis[axis] ? 1 : -1;
    const uint64_t start = oct_corner_key(from, axis);
    const uint64_t *key = NULL; // a side of one voxel can hold no other corner
    if (from.axis[axis] + way != end.axis[axis])
        key = bsearch(&start, o->manifold->corners[axis], o->manifold->corner_count, sizeof start,
                      compare_keys);
    while (from.axis[axis] != end.axis[axis]) {
        oct_point to = end;
        if (key) {
            key += way;
            to = corner_of_key(*key, axis);
        }
        add_corner(o, from);
        add_middle_if_pinched(o, from, to, axis);
        from = to;
    }
}

// Returns whether the quad's outline passes a pinch.
static bool visit_quad(const oct_manifold *m, const oct_quad *quad, oct_triangle_visitor *visit,
                       void *user) {
    quad_outline o = {.manifold = m, .quad = quad, .visit = visit, .user = user};
    const oct_point low = oct_quad_corner(quad, 0), high = oct_quad_corner(quad, 2);
    for (int axis = 0; axis < 3; axis++)
        o.centre.axis[axis] = (low.axis[axis] + high.axis[axis]) / 2.0;
    for (int corner = 0; corner < 4; corner++)
        add_side(&o, oct_quad_corner(quad, corner), oct_quad_corner(quad, (corner + 1) % 4));
    close_outline(&o);
    return o.is_pinched;
}

void oct_manifold_visit(const oct_manifold *manifold, oct_triangle_visitor *visit, void *user) {
    for (size_t i = 0; i < manifold->quads->count; i++)
        visit_quad(manifold, &manifold->quads->items[i], visit, user);
}

// ---- Making

// A long quad's fan has slivers, which an offset vertex could flip.
static int64_t piece_count(const oct_manifold *m, const oct_quad *quad) {
    const double rows = quad->row_end - quad->row, columns = quad->column_end - quad->column;
    const double longest = fmin(rows, columns) * fmax(1, floor(1 / (8 * m->gap)));
    const int64_t count = (int64_t)ceil(fmax(rows, columns) / longest);
    return count > 1 && visit_quad(m, quad, NULL, NULL) ? count : 1;
}

static void add_pieces(oct_quads *pieces, oct_quad quad, int64_t count) {
    const bool by_rows = quad.row_end - quad.row > quad.column_end - quad.column;
    int32_t *low = by_rows ? &quad.row : &quad.column;
    int32_t *high = by_rows ? &quad.row_end : &quad.column_end;
    const int32_t start = *low, length = *high - *low;
    for (int64_t i = 0; i < count; i++) {
        *low = start + (int32_t)(length * i / count);
        *high = start + (int32_t)(length * (i + 1) / count);
        oct_quads_add(pieces, quad);
    }
}

static bool find_corners(oct_manifold *m, const oct_snapshot *snapshot, oct_error *error) {
    forget_corners(m);
    return (!m->quads->failed && list_corners(m) && find_pinches(m, snapshot)) ||
           oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the mesh");
}

static bool cut_long_quads(oct_manifold *m, const oct_snapshot *snapshot, oct_error *error) {
    const oct_quads *whole = m->quads;
    size_t total = 0;
    for (size_t i = 0; i < whole->count; i++)
        total += (size_t)piece_count(m, &whole->items[i]);
    if (total == whole->count)
        return true;
    if (total > OCT_MAX_QUADS)
        return oct_fail_too_many_quads(error);
    for (size_t i = 0; i < whole->count; i++)
        add_pieces(&m->pieces, whole->items[i], piece_count(m, &whole->items[i]));
    m->quads = &m->pieces;
    return find_corners(m, snapshot, error);
}

bool oct_manifold_init(oct_manifold *manifold, const oct_snapshot *snapshot, const oct_quads *quads,
                       oct_error *error) {
    *manifold = (oct_manifold){
        .quads = quads, .gap = MIN_GAP, .pinches.value_bytes = sizeof(corner_voxels)};
    for (int axis = 0; axis < 3; axis++) {
        const double reach =
            fmax(-snapshot->bounds.min.axis[axis], snapshot->bounds.max.axis[axis]);
        manifold->gap = fmax(manifold->gap, reach * FLOAT_STEP);
    }
    return quads->count == 0 ||
           (find_corners(manifold, snapshot, error) && cut_long_quads(manifold, snapshot, error));
}

void oct_manifold_free(oct_manifold *manifold) {
    forget_corners(manifold);
    oct_quads_free(&manifold->pieces);
}
