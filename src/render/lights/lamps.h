// The exposed faces of emissive voxels, for sampling their light directly.
#ifndef OCT_RENDER_LIGHTS_LAMPS_H
#define OCT_RENDER_LIGHTS_LAMPS_H

#include "base/context.h"
#include "render/lights/alias.h"
#include "scene/material.h"
#include "tree/snapshot.h"

// With more faces than this there is no list: BSDF sampling soon finds so large a light.
enum { OCT_MAX_LAMP_FACES = 1 << 21 };

// A square, in three pairs of words for the kernels to gather.
typedef struct oct_lamp_face {
    oct_point corner;    // its lowest
    uint32_t face_level; // an oct_face, plus 8 times the level of its side
    oct_value value;
    float luminance;
} oct_lamp_face;

// Faces are picked by power, so any point on one has the area pdf luminance / power.
typedef struct oct_lamps {
    uint32_t count;
    oct_lamp_face *faces;
    oct_alias_slot *slots;
    float power; // the sum of area times luminance
} oct_lamps;

// Being cancelled is no failure: there are then no lamps.
bool oct_lamps_find(oct_lamps *lamps, const oct_snapshot *snapshot,
                    const oct_material materials[OCT_MAX_MATERIALS], const oct_context *context,
                    oct_error *error);
void oct_lamps_free(oct_lamps *lamps);

#endif
