#ifndef OCT_BASE_VEC3_H
#define OCT_BASE_VEC3_H

static inline double oct_dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

#endif
