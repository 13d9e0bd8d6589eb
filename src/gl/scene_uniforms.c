#include "gl/scene_uniforms.h"

#include "gl/layout.h"
#include "render/lens.h"

#include <string.h>

_Static_assert(sizeof(oct_lamp_face) == 3 * sizeof(uint64_t), "lights.glsl reads three texels");

static const char *const table_uniforms[OCT_GL_SCENE_TABLES] = {
    "materials", "color_bytes", "lamp_faces", "lamp_slots", "sky_map", "sky_chances", "sky_slots"};

static bool upload_tables(oct_gl_scene_uniforms *scenery, const oct_render_scene *stage,
                          oct_error *error) {
    const oct_lamps *lamps = &stage->lamps;
    const oct_sky_light *sky = &stage->sky;
    const size_t cells = (size_t)sky->grid_width * (size_t)sky->grid_height;
    float colors[2][256];
    memcpy(colors[0], stage->linear, sizeof colors[0]);
    memcpy(colors[1], stage->log2_linear, sizeof colors[1]);
    const oct_gl_contents contents[OCT_GL_SCENE_TABLES] = {
        {"the materials", GL_R32F, stage->materials, sizeof stage->materials},
        {"the colours", GL_R32F, colors, sizeof colors},
        {"the emissive faces", GL_RG32UI, lamps->faces, lamps->count * sizeof *lamps->faces},
        {"the emissive faces", GL_RG32UI, lamps->slots, lamps->count * sizeof *lamps->slots},
        {"the sky's map", GL_RGBA32F, sky->map.pixels,
         oct_image_pixel_count(&sky->map) * sizeof *sky->map.pixels},
        {"the sky's map", GL_R32F, sky->chances, cells * sizeof *sky->chances},
        {"the sky's map", GL_RG32UI, sky->slots, cells * sizeof *sky->slots},
    };
    enum { SKY_TABLES = 3 }; // the last ones
    const int count =
        OCT_GL_SCENE_TABLES - (scenery->sky_number == stage->sky_number ? SKY_TABLES : 0);
    for (int i = 0; i < count; i++) {
        oct_gl_buffer_texture_free(&scenery->tables[i]);
        if (contents[i].bytes > 0 &&
            !oct_gl_buffer_texture_replace(&scenery->tables[i], &contents[i], 0,
                                           scenery->max_texels, error))
            return false;
    }
    return true;
}

bool oct_gl_scene_uniforms_update(oct_gl_scene_uniforms *scenery, const oct_render_scene *stage,
                                  oct_error *error) {
    if (scenery->stage_number == stage->number)
        return true;
    const bool ok =
        oct_gl_node_upload_update(&scenery->mirror, &stage->snapshot, scenery->max_texels, error) &&
        upload_tables(scenery, stage, error);
    scenery->stage_number = ok ? stage->number : 0;
    scenery->sky_number = ok ? stage->sky_number : 0;
    return ok;
}

void oct_gl_scene_uniforms_forget(oct_gl_scene_uniforms *scenery) {
    oct_snapshot_release(&scenery->mirror.snapshot);
    scenery->stage_number = 0;
}

// ---- Uniforms. Those that a program does not use are passed over.

static void set_int(GLuint program, const char *name, int value) {
    glUniform1i(glGetUniformLocation(program, name), value);
}

static void set_float(GLuint program, const char *name, float value) {
    glUniform1f(glGetUniformLocation(program, name), value);
}

static void set_size(GLuint program, const char *name, int width, int height) {
    glUniform2i(glGetUniformLocation(program, name), width, height);
}

static void set_point(GLuint program, const char *name, oct_point point) {
    glUniform3iv(glGetUniformLocation(program, name), 1, point.axis);
}

static void set_vector(GLuint program, const char *name, const float vector[3]) {
    glUniform3fv(glGetUniformLocation(program, name), 1, vector);
}

static void set_table(GLuint program, const char *name, int unit,
                      const oct_gl_buffer_texture *table) {
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    glBindTexture(GL_TEXTURE_BUFFER, table->texture);
    set_int(program, name, unit);
}

static void set_stage(GLuint program, const oct_render_scene *stage) {
    const oct_snapshot *snapshot = &stage->snapshot;
    set_int(program, "snapshot.root", (int)snapshot->root);
    set_int(program, "snapshot.level", snapshot->level);
    set_point(program, "snapshot.origin", snapshot->origin);
    set_point(program, "snapshot.first", snapshot->bounds.min);
    set_point(program, "snapshot.last",
              oct_point_minus(snapshot->bounds.max, (oct_point){{1, 1, 1}}));
    set_int(program, "ground.is_visible", stage->ground.visible);
    set_int(program, "ground.height", stage->ground.height);
    set_vector(program, "ground.color", stage->ground.color);
    set_int(program, "stage.has_glass", stage->has_glass);
    set_float(program, "stage.open_ground", stage->open_ground);
    set_float(program, "stage.caustic_limit", stage->caustic_limit);
    set_float(program, "stage.occlusion_reach", stage->occlusion_reach);
    set_int(program, "lamps.count", (int)stage->lamps.count);
    set_float(program, "lamps.power", stage->lamps.power);
}

static void set_sun(GLuint program, const oct_sun_light *sun) {
    set_int(program, "sun.shines", sun->shines);
    set_vector(program, "sun.toward", sun->toward);
    set_vector(program, "sun.sideways", sun->across[0]);
    set_vector(program, "sun.upward", sun->across[1]);
    set_float(program, "sun.height", sun->height);
    set_vector(program, "sun.radiance", sun->radiance);
    set_float(program, "sun.density", sun->density);
}

static void set_sky(GLuint program, const oct_sky_light *sky) {
    set_vector(program, "sky.zenith", sky->zenith);
    set_vector(program, "sky.horizon", sky->horizon);
    set_int(program, "sky.has_map", sky->map.pixels != NULL);
    set_size(program, "sky.map_size", sky->map.width, sky->map.height);
    set_size(program, "sky.grid_size", sky->grid_width, sky->grid_height);
    set_float(program, "sky.turn", sky->turn);
    set_float(program, "sky.mean_from_above", sky->mean_from_above);
}

static void set_lens(GLuint program, const oct_lens *lens) {
    set_point(program, "lens.cell", lens->cell);
    set_vector(program, "lens.fraction", lens->fraction);
    set_vector(program, "lens.forward", lens->forward);
    set_vector(program, "lens.right", lens->right);
    set_vector(program, "lens.up", lens->up);
    set_vector(program, "lens.lens_right", lens->lens_right);
    set_vector(program, "lens.lens_up", lens->lens_up);
    set_float(program, "lens.start_spread", lens->start_spread);
    set_float(program, "lens.start_blur", lens->start_blur);
    set_float(program, "lens.heading_spread", lens->heading_spread);
    set_float(program, "lens.heading_blur", lens->heading_blur);
    set_float(program, "lens.depth", lens->depth);
    set_int(program, "lens.has_blur", lens->has_blur);
    set_int(program, "lens.sees_ground", lens->sees_ground);
    set_int(program, "lens.is_vast", lens->is_vast);
}

static void set_shot(GLuint program, const oct_render_params *shot, const oct_film *film) {
    glUniform1ui(glGetUniformLocation(program, "shot_seed"), shot->seed);
    set_int(program, "max_bounces", shot->bounces);
    set_int(program, "pixel_centers", shot->pixel_centers);
    set_int(program, "samples_lights", !shot->no_light_sampling);
    set_size(program, "film_size", film->width, film->height);
    set_int(program, "tiles_across", film->tiles_across);
    set_int(program, "is_transparent", film->transparent);
}

void oct_gl_scene_uniforms_bind(const oct_gl_scene_uniforms *scenery, GLuint program,
                                const oct_render_scene *stage, const oct_render_params *shot,
                                const oct_film *film) {
    set_table(program, "pool", OCT_GL_STATE_TEXELS, &scenery->mirror.table);
    for (int i = 0; i < OCT_GL_SCENE_TABLES; i++)
        set_table(program, table_uniforms[i], OCT_GL_STATE_TEXELS + 1 + i, &scenery->tables[i]);
    const oct_lens lens = oct_lens_of(&shot->camera, stage);
    set_stage(program, stage);
    set_sun(program, &stage->sun);
    set_sky(program, &stage->sky);
    set_lens(program, &lens);
    set_shot(program, shot, film);
}
