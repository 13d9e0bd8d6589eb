// 3D vector math in double precision, which a float lacks for points 500,000 from the origin.
//
// Results must be reproducible bit for bit, so the order of the operations is fixed.
#ifndef OCT_BASE_VEC3_H
#define OCT_BASE_VEC3_H

#include <math.h>
#include <stdint.h>

#define OCT_PI 3.14159265358979323846
#define OCT_SQRT_HALF 0.70710678118654752440

// ---- Arrays, for code that loops over the axes

static inline double oct_dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline double oct_length(const double a[3]) {
    return sqrt(oct_dot(a, a));
}

// The length, slower but without overflow or underflow. Its last bit may differ from oct_length's.
static inline double oct_hypot3(double x, double y, double z) {
    return hypot(hypot(x, y), z);
}

static inline void oct_add_scaled(double point[3], const double direction[3], double factor) {
    for (int axis = 0; axis < 3; axis++)
        point[axis] += direction[axis] * factor;
}

// ---- Values

typedef struct oct_dvec {
    double x, y, z;
} oct_dvec;

static inline oct_dvec oct_dvec_of(const int32_t point[3]) {
    return (oct_dvec){point[0], point[1], point[2]};
}

static inline oct_dvec oct_dvec_from(const double v[3]) {
    return (oct_dvec){v[0], v[1], v[2]};
}

static inline double oct_dvec_at(oct_dvec v, int axis) {
    return axis == 0 ? v.x : axis == 1 ? v.y : v.z;
}

static inline oct_dvec oct_dvec_with(oct_dvec v, int axis, double value) {
    return (oct_dvec){axis == 0 ? value : v.x, axis == 1 ? value : v.y, axis == 2 ? value : v.z};
}

static inline oct_dvec oct_axis_vector(int axis) {
    return oct_dvec_with((oct_dvec){0}, axis, 1);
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

static inline oct_dvec oct_dvec_moved(oct_dvec point, oct_dvec direction, double distance) {
    return oct_dvec_plus(point, oct_dvec_times(direction, distance));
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
