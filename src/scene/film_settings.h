// How rendered light becomes a picture: exposure, tone map and bloom.
#ifndef OCT_SCENE_FILM_SETTINGS_H
#define OCT_SCENE_FILM_SETTINGS_H

#include "scene/property.h"

typedef enum oct_tonemap {
    OCT_TONEMAP_FILMIC,
    OCT_TONEMAP_NONE, // only clamps and encodes as sRGB
} oct_tonemap;

typedef struct oct_film_settings {
    float exposure; // in stops
    oct_tonemap tonemap;
    float bloom; // how much of the light that is brighter than white spreads
} oct_film_settings;

extern const oct_property_table oct_film_properties;

#endif
