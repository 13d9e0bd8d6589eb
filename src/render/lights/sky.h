// The sun and the sky in the form that the back ends sample.
#ifndef OCT_RENDER_LIGHTS_SKY_H
#define OCT_RENDER_LIGHTS_SKY_H

#include "render/lights/alias.h"
#include "scene/lighting.h"

// A disc of uniform radiance.
typedef struct oct_sun_light {
    bool shines;
    float toward[3], across[2][3]; // an orthonormal frame
    float height;                  // of its cap on the unit sphere: 1 - cos(radius)
    float radiance[3];
    float pdf; // per steradian, of a direction sampled uniformly in the disc
} oct_sun_light;

// Radiance is horizon + (zenith - horizon) * (1 - (1 - z)^2) for z above 0, or else is the map's.
//
// The map's top row is the zenith. Its middle column lies toward +y, behind a scene seen from the
// front, once `turn` is added to its horizontal coordinate, which runs clockwise from 0 to 1.
typedef struct oct_sky_light {
    float zenith[3], horizon[3];
    oct_image map; // with the strength multiplied in
    float turn;
    // The map is importance sampled by the cells of a coarser grid.
    int grid_width, grid_height;
    oct_alias_slot *slots;
    float *chances;        // the probability of each cell
    float mean_from_above; // the luminance of a white, level plane under it
} oct_sky_light;

oct_sun_light oct_sun_light_of(const oct_sun *sun);
bool oct_sky_light_create(oct_sky_light *light, const oct_sky *sky, oct_error *error);
void oct_sky_light_free(oct_sky_light *light);

#endif
