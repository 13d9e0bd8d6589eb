#include "render/render_scene.h"

#include "base/color.h"

#include <stdatomic.h>
#include <stdlib.h>

static void set_materials(oct_render_scene *stage, const oct_scene *scene) {
    stage->has_glass = false;
    for (int i = 0; i < OCT_MAX_MATERIALS; i++) {
        stage->materials[i] = scene->materials[i];
        stage->has_glass |= oct_material_is_glass(&scene->materials[i]);
    }
    for (int byte = 0; byte < 256; byte++) {
        stage->linear[byte] = oct_srgb_to_linear((float)byte / 255);
        stage->log2_linear[byte] = log2f(fmaxf(stage->linear[byte], 1e-4F));
    }
}

static void set_surroundings(oct_render_scene *stage, const oct_lighting *lighting) {
    const oct_box bounds = stage->snapshot.bounds;
    stage->ground = lighting->ground;
    if (!stage->ground.has_height)
        stage->ground.height = bounds.min.z;

    const float sun = lighting->sun.strength * oct_luminance(lighting->sun.color);
    const float from_above = stage->sky.mean_from_above + sun * fmaxf(stage->sun.toward[2], 0);
    stage->open_ground = oct_luminance(stage->ground.color) * from_above;
    stage->caustic_limit = 6 * fmaxf(1, from_above);

    const oct_point size = oct_point_minus(bounds.max, bounds.min);
    stage->occlusion_reach =
        fmaxf(4, hypotf(hypotf((float)size.x, (float)size.y), (float)size.z) / 12);
}

static void renumber(oct_render_scene *stage) {
    static _Atomic uint64_t stage_count;
    stage->number = ++stage_count;
}

bool oct_render_scene_remake(oct_render_scene *stage, const oct_scene *scene, bool keeps_sky,
                             oct_error *error) {
    oct_lamps_free(&stage->lamps);
    oct_snapshot_release(&stage->snapshot);
    renumber(stage);
    if (!keeps_sky) {
        oct_sky_light_free(&stage->sky);
        stage->sky_number = stage->number;
    }
    set_materials(stage, scene);
    stage->sun = oct_sun_light_of(&scene->lighting.sun);
    if (!oct_scene_snapshot(scene, &stage->snapshot, error) ||
        (!keeps_sky && !oct_sky_light_create(&stage->sky, &scene->lighting.sky, error)))
        return false;
    set_surroundings(stage, &scene->lighting);
    return true;
}

bool oct_render_scene_find_lamps(oct_render_scene *stage, oct_pass_watcher watcher,
                                 oct_error *error) {
    oct_lamps_free(&stage->lamps);
    renumber(stage);
    return oct_lamps_find(&stage->lamps, &stage->snapshot, stage->materials, watcher, error);
}

oct_render_scene *oct_render_scene_create(const oct_scene *scene, oct_error *error) {
    oct_render_scene *stage = calloc(1, sizeof *stage);
    if (!stage) {
        oct_fail_no_memory(error);
        return NULL;
    }
    if (oct_render_scene_remake(stage, scene, false, error) &&
        oct_render_scene_find_lamps(stage, (oct_pass_watcher){0}, error))
        return stage;
    oct_render_scene_destroy(stage);
    return NULL;
}

void oct_render_scene_destroy(oct_render_scene *stage) {
    if (!stage)
        return;
    oct_lamps_free(&stage->lamps);
    oct_sky_light_free(&stage->sky);
    oct_snapshot_release(&stage->snapshot);
    free(stage);
}
