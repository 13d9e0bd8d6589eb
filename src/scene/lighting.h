// What surrounds the voxels: the sun, the sky and the ground. Colours here are linear.
#ifndef OCT_SCENE_LIGHTING_H
#define OCT_SCENE_LIGHTING_H

#include "base/image.h"
#include "scene/property.h"

// Angles are in degrees. Azimuth 0 is toward -y, a scene's front, and 90 is toward +x.
typedef struct oct_sun {
    float azimuth, elevation;
    float color[3];
    float strength; // a white diffuse face that is square to the sun has this radiance; 0 is none
    float size;     // the disc's diameter: a wider sun casts softer shadows
} oct_sun;

// A gradient from the horizon up to the zenith, or a map. Below the horizon it is the horizon's.
typedef struct oct_sky {
    float zenith[3], horizon[3];
    oct_image map;  // owned; longitude across and latitude down. Used if it has pixels
    float rotation; // of the map about z, in degrees
    float strength;
} oct_sky;

// An endless diffuse plane, seen from above only.
typedef struct oct_ground {
    bool visible;
    bool has_height; // otherwise it lies under the lowest voxel
    int32_t height;
    float color[3];
} oct_ground;

typedef struct oct_lighting {
    oct_sun sun;
    oct_sky sky;
    oct_ground ground;
} oct_lighting;

extern const oct_property_table oct_sun_properties, oct_sky_properties, oct_ground_properties;

// Sets all but the sky's map to the defaults.
void oct_lighting_reset(oct_lighting *lighting);
// Ignores the properties that have no effect.
bool oct_lighting_is_default(const oct_lighting *lighting);

#endif
