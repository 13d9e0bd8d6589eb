#include "edit/shapes/noise.h"

#include <math.h>

// Odd constants that spread a lattice step over the hash's bits.
#define STEP_X 0x9e3779b97f4a7c15U
#define STEP_Y 0xc2b2ae3d27d4eb4fU
#define STEP_Z 0x165667b19e3779f9U
#define STEP_SEED 0xd6e8feb86659fd93U

// Brings the typical extremes of one octave near to -1 and 1.
#define GAIN 1.4

typedef struct lattice_position {
    uint64_t cell;
    double fraction, weight;
} lattice_position;

static inline lattice_position locate(double coordinate) {
    int64_t cell = (int64_t)coordinate;
    cell -= (double)cell > coordinate;
    const double t = coordinate - (double)cell;
    return (lattice_position){(uint64_t)cell, t, t * t * t * (t * (t * 6 - 15) + 10)};
}

static inline double lerp(double a, double b, double weight) {
    return a + (b - a) * weight;
}

// The dot product of a lattice point's gradient with an offset from that point.
static inline double gradient_dot(uint64_t point, double x, double y, double z) {
    const uint64_t hash = (point ^ point >> 32) * 0xbf58476d1ce4e5b9U;
    const double along_x = (double)(hash >> 56) - 127.5,
                 along_y = (double)(hash >> 48 & 255) - 127.5,
                 along_z = (double)(hash >> 40 & 255) - 127.5;
    return (along_x * x + along_y * y + along_z * z) * (1 / 127.5);
}

static inline double bilinear(uint64_t corner, lattice_position x, lattice_position y, double z) {
    const double u = x.fraction, v = y.fraction;
    const double near =
        lerp(gradient_dot(corner, u, v, z), gradient_dot(corner + STEP_X, u - 1, v, z), x.weight);
    const double far = lerp(gradient_dot(corner + STEP_Y, u, v - 1, z),
                            gradient_dot(corner + STEP_X + STEP_Y, u - 1, v - 1, z), x.weight);
    return lerp(near, far, y.weight);
}

static double octave_at(uint64_t seed, double at_x, double at_y, double at_z) {
    const lattice_position x = locate(at_x), y = locate(at_y), z = locate(at_z);
    const uint64_t corner = seed * STEP_SEED + x.cell * STEP_X + y.cell * STEP_Y + z.cell * STEP_Z;
    double value = bilinear(corner, x, y, z.fraction);
    if (z.fraction > 0)
        value = lerp(value, bilinear(corner + STEP_Z, x, y, z.fraction - 1), z.weight);
    value *= GAIN;
    return value < -1 ? -1 : value > 1 ? 1 : value;
}

double oct_noise_at(const oct_noise *noise, double x, double y, double z) {
    double sum = 0, total = 0, strength = 1, frequency = 1 / noise->size;
    for (int octave = 0; octave < noise->octaves; octave++) {
        // Gradient noise is 0 on its lattice: keep whole numbers, and other octaves, off it.
        const double shift = 0.382 * (octave + 1);
        const double value = octave_at(noise->seed * OCT_MAX_OCTAVES + (uint64_t)octave,
                                       x * frequency + shift, y * frequency - shift, z * frequency);
        sum += strength * (noise->is_ridged ? 1 - 2 * fabs(value) : value);
        total += strength;
        strength *= noise->roughness;
        frequency *= 2;
    }
    return sum / total;
}
