// Seeded gradient noise (after Perlin 2002). Gradients come from a hash, so it does not repeat, and
// it is the same on every machine.
#ifndef OCT_EDIT_SHAPES_NOISE_H
#define OCT_EDIT_SHAPES_NOISE_H

#include <stdbool.h>
#include <stdint.h>

enum { OCT_MAX_OCTAVES = 16 };

// No coordinate may be larger, measured in the noise's size.
#define OCT_NOISE_LIMIT 1e13

typedef struct oct_noise {
    uint64_t seed;
    double size;      // the width of the first octave's features; each next has half the last's
    int octaves;      // 1 to OCT_MAX_OCTAVES
    double roughness; // each octave's strength as a share of the last's
    bool is_ridged;   // folds each octave into sharp crests
} oct_noise;

// From -1 to 1. It is fastest where z is 0.
double oct_noise_at(const oct_noise *noise, double x, double y, double z);

#endif
