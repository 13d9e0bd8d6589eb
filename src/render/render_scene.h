// A scene made ready to render: a snapshot of its voxels, and tables for sampling its lights.
// It holds its own references to the voxels, so the scene may be edited or released meanwhile.
#ifndef OCT_RENDER_RENDER_SCENE_H
#define OCT_RENDER_RENDER_SCENE_H

#include "render/lights/lamps.h"
#include "render/lights/sky.h"
#include "scene/scene.h"

// Read-only while it is rendered. Callers use `snapshot`; the rest is for the back ends.
typedef struct oct_render_scene {
    oct_snapshot snapshot;
    uint64_t number;     // from 1; unlike its address, never reused
    uint64_t sky_number; // `number` when the sky was made
    oct_material materials[OCT_MAX_MATERIALS];
    bool has_glass;
    bool is_material_0_plain;
    oct_sun_light sun;
    oct_sky_light sky;
    oct_lamps lamps;
    oct_ground ground;      // with its height filled in
    float open_ground;      // the ground's luminance where no voxel shades it
    float caustic_limit;    // the maximum light of one sample of a caustic
    float occlusion_radius; // of the preview's ambient occlusion, in voxels
    float linear[256];      // of each sRGB byte
    float log2_linear[256]; // finite for 0 too
} oct_render_scene;

oct_render_scene *oct_render_scene_create(const oct_scene *scene, oct_error *error);
void oct_render_scene_destroy(oct_render_scene *self);

// For a scene that is being edited. Updates a render scene, or fills a zeroed one, in a time that
// does not grow with the scene: it leaves out the lamps, which only path tracing samples. After a
// failure it may only be destroyed, or remade with a new sky.
bool oct_render_scene_remake(oct_render_scene *self, const oct_scene *scene, bool keeps_sky,
                             oct_error *error);
// Searches the whole scene. Being cancelled is no failure: there are then no lamps.
bool oct_render_scene_find_lamps(oct_render_scene *self, const oct_context *context,
                                 oct_error *error);

#endif
