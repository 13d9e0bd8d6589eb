// Rays, and what they hit.
//
// A ray hits the first voxel that it enters and that differs from its medium, which is empty space
// unless the ray travels inside glass. One that starts in such a voxel hits it at distance 0. One
// that lies in a grid plane belongs to the voxels on the plane's + side. trace/corner.h has the
// rule for rays through edges and vertices.
#ifndef OCT_TRACE_RAY_H
#define OCT_TRACE_RAY_H

#include "tree/voxel.h"

// A ray's cell lies within plus and minus this. Other rays miss, as do those whose direction is
// zero or not finite.
enum { OCT_RAY_CELL_LIMIT = 1 << 20 };
// Within this many steps, floats place a ray to a thousandth of a voxel.
enum { OCT_RAY_NEAR_STEPS = 4096 };

// The origin is cell + fraction, so it is as exact far from zero as near it.
typedef struct oct_ray {
    oct_point cell;     // the voxel that the ray starts in
    float fraction[3];  // from 0 to 1, inclusive
    float direction[3]; // of any length
    float t_max;        // a distance in voxels; hits from there on are missed. May be INFINITY
} oct_ray;

// Makes a ray with an infinite t_max. An origin far from `bounds` is first moved along the ray to
// near them, for precision; `skipped` is how far, to be added to distances. False if the numbers
// are not finite or the direction is zero.
bool oct_ray_make(oct_ray *ray, const double origin[3], const double direction[3], oct_box bounds,
                  double *skipped);

// The face through which a voxel was entered, named for its outward normal.
typedef enum oct_face {
    OCT_FACE_NEG_X,
    OCT_FACE_POS_X,
    OCT_FACE_NEG_Y,
    OCT_FACE_POS_Y,
    OCT_FACE_NEG_Z,
    OCT_FACE_POS_Z,
    OCT_FACE_NONE, // the ray started inside
} oct_face;

static inline oct_face oct_face_of(int axis, bool positive) {
    return (oct_face)(2 * axis + positive);
}

static inline int oct_face_axis(oct_face face) {
    return (int)face / 2;
}

static inline bool oct_face_is_positive(oct_face face) {
    return face % 2 == 1;
}

// The name in the program's output.
static inline const char *oct_face_name(oct_face face) {
    static const char *const names[] = {"-x", "+x", "-y", "+y", "-z", "+z", "inside"};
    return names[face];
}

typedef enum oct_outcome {
    OCT_MISS,
    OCT_HIT_SOLID,
    OCT_HIT_EMPTY, // the ray left its medium for empty space
} oct_outcome;

// After a miss the other fields mean nothing.
typedef struct oct_hit {
    oct_outcome outcome;
    float distance; // in voxels
    oct_point voxel;
    oct_face face;
    oct_value value;
} oct_hit;

// Is called for each leaf that a ray enters, in order, the one that stops it included. `ray` is the
// ray's index in its wave.
typedef struct oct_leaf_observer {
    void (*enter)(void *user, int ray, oct_point origin, int level);
    void *user;
} oct_leaf_observer;

#endif
