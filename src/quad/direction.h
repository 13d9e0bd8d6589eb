// The sides and quadrants of Samet 1980, and the relations of its Tables 1 to 4.
//
// A quadrant is an octant with one bit unused, so ADJ and REFLECT are the octree's own: oct_adj and
// oct_reflect.
#ifndef OCT_QUAD_DIRECTION_H
#define OCT_QUAD_DIRECTION_H

#include "tree/direction.h"

// Also a corner, and a digit of Gargantini's codes.
typedef oct_octant oct_quadrant;
enum { OCT_NW, OCT_NE, OCT_SW, OCT_SE, OCT_QUADRANTS };

typedef oct_direction oct_side;
enum { OCT_NORTH = OCT_D, OCT_EAST = OCT_F, OCT_SOUTH = OCT_U, OCT_WEST = OCT_B, OCT_SIDES = 4 };

// Clockwise from the north. The index wraps.
static inline oct_side oct_side_at(int index) {
    static const oct_side sides[OCT_SIDES] = {OCT_NORTH, OCT_EAST, OCT_SOUTH, OCT_WEST};
    return sides[index & 3];
}

static inline int oct_side_index(oct_side side) {
    return side == OCT_NORTH ? 0 : side == OCT_EAST ? 1 : side == OCT_SOUTH ? 2 : 3;
}

// CSIDE, OPSIDE and CCSIDE are 1, 2 and 3 quarter turns.
static inline oct_side oct_side_turned(oct_side side, int quarters) {
    return oct_side_at(oct_side_index(side) + quarters);
}

// The corner at which two sides meet.
static inline oct_quadrant oct_corner_of(oct_side a, oct_side b) {
    return (a | b) >> 3;
}

// OPQUAD: the quadrant that shares no side with this one.
static inline oct_quadrant oct_opquad(oct_quadrant quadrant) {
    return quadrant ^ OCT_SE;
}

// COMMONSIDE: the father's side that both touch. Equal or opposite ones have OCT_NO_DIRECTION.
static inline oct_side oct_commonside(oct_quadrant a, oct_quadrant b) {
    return oct_common_face(oct_shared_labels(OCT_NORTH | OCT_EAST | OCT_SOUTH | OCT_WEST, a), b);
}

#endif
