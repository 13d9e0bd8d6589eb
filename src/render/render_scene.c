#include "render/render_scene.h"

#include "base/color.h"

#include <stdlib.h>

static void set_materials(oct_render_scene *self, const oct_scene *scene) {
    self->has_glass = false;
    self->is_material_0_plain = oct_material_is_plain(&scene->materials[0]);
    for (int i = 0; i < OCT_MAX_MATERIALS; i++) {
        self->materials[i] = scene->materials[i];
        self->has_glass |= oct_material_is_glass(&scene->materials[i]);
    }
    for (int byte = 0; byte < 256; byte++) {
        self->linear[byte] = oct_srgb_to_linear((float)byte / 255);
        self->log2_linear[byte] = log2f(fmaxf(self->linear[byte], 1e-4F));
    }
}

static void set_surroundings(oct_render_scene *self, const oct_lighting *lighting) {
    const oct_box bounds = self->snapshot.bounds;
    self->ground = lighting->ground;
    if (!self->ground.has_height)
        self->ground.height = bounds.min.z;

    const float sun = lighting->sun.strength * oct_luminance(lighting->sun.color);
    const float from_above = self->sky.mean_from_above + sun * fmaxf(self->sun.toward[2], 0);
    self->open_ground = oct_luminance(self->ground.color) * from_above;
    self->caustic_limit = 6 * fmaxf(1, from_above);

    const oct_point size = oct_point_minus(bounds.max, bounds.min);
    self->occlusion_radius =
        fmaxf(4, hypotf(hypotf((float)size.x, (float)size.y), (float)size.z) / 12);
}

static void renumber(oct_render_scene *self) {
    static _Atomic uint64_t last_number;
    self->number = ++last_number;
}

bool oct_render_scene_remake(oct_render_scene *self, const oct_scene *scene, bool keeps_sky,
                             oct_error *error) {
    oct_lamps_free(&self->lamps);
    oct_snapshot_release(&self->snapshot);
    renumber(self);
    if (!keeps_sky) {
        oct_sky_light_free(&self->sky);
        self->sky_number = self->number;
    }
    set_materials(self, scene);
    self->sun = oct_sun_light_of(&scene->lighting.sun);
    if (!oct_scene_snapshot(scene, &self->snapshot, error) ||
        (!keeps_sky && !oct_sky_light_create(&self->sky, &scene->lighting.sky, error)))
        return false;
    set_surroundings(self, &scene->lighting);
    return true;
}

bool oct_render_scene_find_lamps(oct_render_scene *self, const oct_context *context,
                                 oct_error *error) {
    oct_lamps_free(&self->lamps);
    renumber(self);
    return oct_lamps_find(&self->lamps, &self->snapshot, self->materials, context, error);
}

oct_render_scene *oct_render_scene_create(const oct_scene *scene, oct_error *error) {
    oct_render_scene *self = calloc(1, sizeof *self);
    if (!self) {
        oct_fail_no_memory(error);
        return NULL;
    }
    if (oct_render_scene_remake(self, scene, false, error) &&
        oct_render_scene_find_lamps(self, NULL, error))
        return self;
    oct_render_scene_destroy(self);
    return NULL;
}

void oct_render_scene_destroy(oct_render_scene *self) {
    if (!self)
        return;
    oct_lamps_free(&self->lamps);
    oct_sky_light_free(&self->sky);
    oct_snapshot_release(&self->snapshot);
    free(self);
}
