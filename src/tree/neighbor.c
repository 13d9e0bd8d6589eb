#include "tree/neighbor.h"

// The EQ and GTEQ procedures differ only in whether the mirrored path goes on inside a leaf.
typedef enum neighbor_size { EQUAL, GREATER_OR_EQUAL } neighbor_size;

typedef bool neighbor_procedure(oct_cursor *cursor, oct_direction direction, neighbor_size size);

static oct_octant ascend(oct_cursor *cursor) {
    const oct_octant son = oct_cursor_sontype(cursor);
    oct_cursor_to_father(cursor);
    return son;
}

// Takes one step of the mirrored path, or of the way back if no neighbor was `found`.
static bool retrace(oct_cursor *cursor, bool found, oct_direction direction, oct_octant son,
                    neighbor_size size) {
    if (!found)
        oct_cursor_to_son(cursor, son);
    else if (size == EQUAL || oct_cursor_is_gray(cursor))
        oct_cursor_to_son(cursor, oct_reflect(direction, son));
    return found;
}

static bool face_neighbor(oct_cursor *cursor, oct_direction face, neighbor_size size) {
    if (oct_cursor_is_root(cursor))
        return false;
    const oct_octant son = ascend(cursor);
    bool found = true;
    if (oct_adj(face, son))
        found = face_neighbor(cursor, face, size);
    return retrace(cursor, found, face, son, size);
}

static bool edge_neighbor(oct_cursor *cursor, oct_direction edge, neighbor_size size) {
    if (oct_cursor_is_root(cursor))
        return false;
    const oct_octant son = ascend(cursor);
    bool found = true;
    if (oct_adj(edge, son))
        found = edge_neighbor(cursor, edge, size);
    else if (oct_common_face(edge, son))
        found = face_neighbor(cursor, oct_common_face(edge, son), size);
    return retrace(cursor, found, edge, son, size);
}

static bool vertex_neighbor(oct_cursor *cursor, oct_direction vertex, neighbor_size size) {
    if (oct_cursor_is_root(cursor))
        return false;
    const oct_octant son = ascend(cursor);
    bool found = true;
    if (oct_adj(vertex, son))
        found = vertex_neighbor(cursor, vertex, size);
    else if (oct_common_edge(vertex, son))
        found = edge_neighbor(cursor, oct_common_edge(vertex, son), size);
    else if (oct_common_face(vertex, son))
        found = face_neighbor(cursor, oct_common_face(vertex, son), size);
    return retrace(cursor, found, vertex, son, size);
}

static neighbor_procedure *procedure_for(oct_direction direction) {
    const int labels = oct_direction_label_count(direction);
    return labels == 1 ? face_neighbor : labels == 2 ? edge_neighbor : vertex_neighbor;
}

bool oct_eq_neighbor(oct_cursor *cursor, oct_direction direction) {
    return procedure_for(direction)(cursor, direction, EQUAL);
}

bool oct_gteq_neighbor(oct_cursor *cursor, oct_direction direction) {
    return procedure_for(direction)(cursor, direction, GREATER_OR_EQUAL);
}

// ---- What lies across a leaf's face

typedef struct border_walk {
    oct_cursor neighbor;
    int axis;
    oct_direction back; // from the neighbor to the cell
    oct_border_visitor *visit;
    void *user;
} border_walk;

static bool visit_parts(border_walk *b, oct_point corner, int level) {
    if (!oct_cursor_is_gray(&b->neighbor))
        return b->visit(b->user, corner, level, oct_cursor_leaf(&b->neighbor));
    for (oct_octant son = 0; son < 8; son++) {
        if (!oct_adj(b->back, son))
            continue;
        oct_cursor_to_son(&b->neighbor, son);
        oct_point part = oct_cursor_origin(&b->neighbor);
        part.axis[b->axis] = corner.axis[b->axis];
        if (!visit_parts(b, part, level - 1))
            return false;
        oct_cursor_to_father(&b->neighbor);
    }
    return true;
}

bool oct_visit_border(const oct_cursor *cell, int axis, bool positive, oct_border_visitor *visit,
                      void *user) {
    border_walk b = {*cell, axis, oct_face_direction(axis, !positive), visit, user};
    oct_point corner = oct_cursor_origin(cell);
    corner.axis[axis] += positive << cell->level;
    if (!oct_gteq_neighbor(&b.neighbor, oct_face_direction(axis, positive)))
        return visit(user, corner, cell->level, OCT_EMPTY);
    return visit_parts(&b, corner, cell->level);
}
