// The constants of light transport that the processor's kernels and the shaders share.
#ifndef OCT_RENDER_INTEGRATOR_TRANSPORT_H
#define OCT_RENDER_INTEGRATOR_TRANSPORT_H

// What a pair of random numbers is for, at each vertex of a path.
typedef enum sample_use {
    USE_PIXEL,
    USE_LENS,
    USE_DIRECTION,
    USE_LOBE,
    USE_ROULETTE,
    USE_SUN,
    USE_SKY_CELL,
    USE_SKY_POINT,
    USE_LAMP_FACE,
    USE_LAMP_POINT,
    USE_COUNT,
} sample_use;

enum {
    MAX_GLASS_VERTICES = 96, // of a path; they do not count as bounces
    MAX_GLASS_FACES = 32,    // that a shadow ray crosses
    // The lamp points among which each shadow ray picks by resampled importance sampling (Talbot et
    // al. 2005), so that faces that are far off or turned away waste few rays.
    LAMP_CANDIDATES = 4,
};

// A polished surface is a very narrow lobe, which spares every formula a special case.
#define MIN_ALPHA 1e-3F
// A lobe narrower than this shows a picture that the denoiser should keep.
#define MIRROR_ALPHA 0.03F
// Next-event estimation finds the highlights of a lobe broader than this without fireflies.
#define BROAD_ALPHA 0.2F
// Russian roulette applies below this throughput, and raises the survivors' to it.
#define ROULETTE_THROUGHPUT 0.25F
// The share of the preview's ambient light that occlusion leaves, to approximate bounced light.
#define UNOCCLUDED_SHARE 0.35F
// Keeps the film's sums, and those of squares, finite at the maximum samples and bounces.
#define MAX_LIGHT 1e12F

// Of the polynomial in lobe_albedo. scripts/fit_roughness.py finds them.
static const float lobe_loss_factors[4][4] = {
    {-0.0924F, 2.3842F, -4.6168F, 2.4215F},
    {-1.1707F, 2.1918F, 0.2553F, -1.3386F},
    {14.1374F, -40.0990F, 40.3702F, -13.7838F},
    {-7.5823F, 22.7307F, -23.9594F, 8.5322F},
};

#endif
