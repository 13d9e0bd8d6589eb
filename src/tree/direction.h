// The 26 directions of Samet 1989, and the relations of its Tables 1 to 4.
//
// A direction is a set of face labels: one names a face, two an edge, three a vertex. An octant
// has three labels too, and every table follows from the labels that the two share.
#ifndef OCT_TREE_DIRECTION_H
#define OCT_TREE_DIRECTION_H

#include "tree/cursor.h"

typedef int oct_direction;

// L/R, D/U and B/F are -/+ x, y and z. Each trio has the bits of an octant number.
enum {
    OCT_NO_DIRECTION = 0, // the paper's omega
    OCT_B = 1,
    OCT_D = 2,
    OCT_L = 4,
    OCT_F = 8,
    OCT_U = 16,
    OCT_R = 32,
};

static inline oct_direction oct_face_direction(int axis, bool positive) {
    return (positive ? OCT_R : OCT_L) >> axis;
}

// -1, 0 or 1.
static inline int oct_direction_step(oct_direction direction, int axis) {
    return !!(direction & OCT_R >> axis) - !!(direction & OCT_L >> axis);
}

// 1 for a face, 2 for an edge and 3 for a vertex.
static inline int oct_direction_label_count(oct_direction direction) {
    static const int bits_in[8] = {0, 1, 1, 2, 1, 2, 2, 3};
    return bits_in[(direction | direction >> 3) & 7];
}

static inline oct_direction oct_shared_labels(oct_direction direction, oct_octant octant) {
    return direction & (octant << 3 | (octant ^ 7));
}

// ADJ: whether the octant touches that face, edge or vertex of its father.
static inline bool oct_adj(oct_direction direction, oct_octant octant) {
    return oct_shared_labels(direction, octant) == direction;
}

// REFLECT: the son type of the octant's equal-sized neighbor.
static inline oct_octant oct_reflect(oct_direction direction, oct_octant octant) {
    return octant ^ ((direction | direction >> 3) & 7);
}

// COMMON_FACE: the face of the father across which an edge or vertex neighbor lies.
static inline oct_direction oct_common_face(oct_direction direction, oct_octant octant) {
    const oct_direction shared = oct_shared_labels(direction, octant);
    return oct_direction_label_count(shared) == 1 ? shared : OCT_NO_DIRECTION;
}

// COMMON_EDGE: the edge of the father across which a vertex neighbor lies.
static inline oct_direction oct_common_edge(oct_direction direction, oct_octant octant) {
    const oct_direction shared = oct_shared_labels(direction, octant);
    return oct_direction_label_count(shared) == 2 ? shared : OCT_NO_DIRECTION;
}

#endif
