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

typedef struct oct_vec3 {
    double x, y, z;
} oct_vec3;

static inline oct_vec3 oct_vec3_from_ints(const int32_t point[3]) {
    return (oct_vec3){point[0], point[1], point[2]};
}

static inline oct_vec3 oct_vec3_from(const double v[3]) {
    return (oct_vec3){v[0], v[1], v[2]};
}

static inline double oct_vec3_at(oct_vec3 v, int axis) {
    return axis == 0 ? v.x : axis == 1 ? v.y : v.z;
}

static inline oct_vec3 oct_vec3_with(oct_vec3 v, int axis, double value) {
    return (oct_vec3){axis == 0 ? value : v.x, axis == 1 ? value : v.y, axis == 2 ? value : v.z};
}

static inline oct_vec3 oct_axis_vector(int axis) {
    return oct_vec3_with((oct_vec3){0}, axis, 1);
}

static inline oct_vec3 oct_vec3_add(oct_vec3 a, oct_vec3 b) {
    return (oct_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline oct_vec3 oct_vec3_sub(oct_vec3 a, oct_vec3 b) {
    return (oct_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline oct_vec3 oct_vec3_scale(oct_vec3 a, double factor) {
    return (oct_vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline oct_vec3 oct_vec3_add_scaled(oct_vec3 point, oct_vec3 direction, double distance) {
    return oct_vec3_add(point, oct_vec3_scale(direction, distance));
}

static inline double oct_vec3_dot(oct_vec3 a, oct_vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline oct_vec3 oct_vec3_cross(oct_vec3 a, oct_vec3 b) {
    return (oct_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double oct_vec3_length(oct_vec3 a) {
    return sqrt(oct_vec3_dot(a, a));
}

// A triangle's normal, as long as its area.
static inline oct_vec3 oct_vec3_triangle_area(oct_vec3 a, oct_vec3 b, oct_vec3 c) {
    return oct_vec3_scale(oct_vec3_cross(oct_vec3_sub(b, a), oct_vec3_sub(c, a)), 0.5);
}

#endif
