#include "tree/border.h"

#include "tree/neighbor.h"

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
