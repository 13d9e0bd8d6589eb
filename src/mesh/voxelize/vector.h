// Vectors of doubles: a float cannot hold a point of the lattice.
#ifndef OCT_MESH_VOXELIZE_VECTOR_H
#define OCT_MESH_VOXELIZE_VECTOR_H

#include <math.h>
#include <stdint.h>

typedef struct oct_dvec {
    double x, y, z;
} oct_dvec;

static inline oct_dvec oct_dvec_of(const int32_t point[3]) {
    return (oct_dvec){point[0], point[1], point[2]};
}

static inline oct_dvec oct_dvec_plus(oct_dvec a, oct_dvec b) {
    return (oct_dvec){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline oct_dvec oct_dvec_minus(oct_dvec a, oct_dvec b) {
    return (oct_dvec){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline oct_dvec oct_dvec_times(oct_dvec a, double factor) {
    return (oct_dvec){a.x * factor, a.y * factor, a.z * factor};
}

static inline double oct_dvec_dot(oct_dvec a, oct_dvec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline oct_dvec oct_dvec_cross(oct_dvec a, oct_dvec b) {
    return (oct_dvec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double oct_dvec_length(oct_dvec a) {
    return sqrt(oct_dvec_dot(a, a));
}

// A triangle's normal, as long as its area.
static inline oct_dvec oct_dvec_area(oct_dvec a, oct_dvec b, oct_dvec c) {
    return oct_dvec_times(oct_dvec_cross(oct_dvec_minus(b, a), oct_dvec_minus(c, a)), 0.5);
}

#endif
