#include "gl/scene_uniforms.h"

#include "gl/layout.h"
#include "render/lens.h"

#include <string.h>

_Static_assert(sizeof(oct_lamp_face) == 3 * sizeof(uint64_t), "lights.glsl reads three texels");

static const char *const table_uniforms[OCT_GL_SCENE_TABLES] = {
    "materials", "color_bytes", "lamp_faces", "lamp_slots", "sky_map", "sky_chances", "sky_slots"};

static bool upload_tables(oct_gl_scene_uniforms *uniforms, const oct_render_scene *scene,
                          oct_error *error) {
    const oct_lamps *lamps = &scene->lamps;
    const oct_sky_light *sky = &scene->sky;
    const size_t cells = (size_t)sky->grid_width * (size_t)sky->grid_height;
    float colors[2][256];
    memcpy(colors[0], scene->linear, sizeof colors[0]);
    memcpy(colors[1], scene->log2_linear, sizeof colors[1]);
    const oct_gl_contents contents[OCT_GL_SCENE_TABLES] = {
        {"the materials", GL_R32F, scene->materials, sizeof scene->materials},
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
        OCT_GL_SCENE_TABLES - (uniforms->sky_number == scene->sky_number ? SKY_TABLES : 0);
    for (int i = 0; i < count; i++) {
        oct_gl_buffer_texture_free(&uniforms->tables[i]);
        if (contents[i].bytes > 0 &&
            !oct_gl_buffer_texture_replace(&uniforms->tables[i], &contents[i], 0,
                                           uniforms->max_texels, error))
            return false;
    }
    return true;
}

bool oct_gl_scene_uniforms_update(oct_gl_scene_uniforms *uniforms, const oct_render_scene *scene,
                                  oct_error *error) {
    if (uniforms->scene_number == scene->number)
        return true;
    const bool ok = oct_gl_node_upload_update(&uniforms->nodes, &scene->snapshot,
                                              uniforms->max_texels, error) &&
                    upload_tables(uniforms, scene, error);
    uniforms->scene_number = ok ? scene->number : 0;
    uniforms->sky_number = ok ? scene->sky_number : 0;
    return ok;
}

void oct_gl_scene_uniforms_forget(oct_gl_scene_uniforms *uniforms) {
    oct_snapshot_release(&uniforms->nodes.snapshot);
    uniforms->scene_number = 0;
}

// ---- Uniforms. Those that a program does not use are ignored.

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

static void set_scene(GLuint program, const oct_render_scene *scene) {
    const oct_snapshot *snapshot = &scene->snapshot;
    set_int(program, "snapshot.root", (int)snapshot->root);
    set_int(program, "snapshot.level", snapshot->level);
    set_point(program, "snapshot.origin", snapshot->origin);
    set_point(program, "snapshot.first", snapshot->bounds.min);
    set_point(program, "snapshot.last",
              oct_point_minus(snapshot->bounds.max, (oct_point){{1, 1, 1}}));
    set_int(program, "ground.is_visible", scene->ground.visible);
    set_int(program, "ground.height", scene->ground.height);
    set_vector(program, "ground.color", scene->ground.color);
    set_int(program, "scene.has_glass", scene->has_glass);
    set_float(program, "scene.open_ground", scene->open_ground);
    set_float(program, "scene.caustic_limit", scene->caustic_limit);
    set_float(program, "scene.occlusion_radius", scene->occlusion_radius);
    set_int(program, "lamps.count", (int)scene->lamps.count);
    set_float(program, "lamps.power", scene->lamps.power);
}

static void set_sun(GLuint program, const oct_sun_light *sun) {
    set_int(program, "sun.shines", sun->shines);
    set_vector(program, "sun.toward", sun->toward);
    set_vector(program, "sun.sideways", sun->across[0]);
    set_vector(program, "sun.upward", sun->across[1]);
    set_float(program, "sun.height", sun->height);
    set_vector(program, "sun.radiance", sun->radiance);
    set_float(program, "sun.pdf", sun->pdf);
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

static void set_params(GLuint program, const oct_render_params *params, const oct_film *film) {
    glUniform1ui(glGetUniformLocation(program, "render_seed"), params->seed);
    set_int(program, "max_bounces", params->bounces);
    set_int(program, "pixel_centers", params->pixel_centers);
    set_int(program, "samples_lights", !params->no_light_sampling);
    set_size(program, "film_size", film->width, film->height);
    set_int(program, "tiles_across", film->tiles_across);
    set_int(program, "is_transparent", film->transparent);
}

void oct_gl_scene_uniforms_bind(const oct_gl_scene_uniforms *uniforms, GLuint program,
                                const oct_render_scene *scene, const oct_render_params *params,
                                const oct_film *film) {
    set_table(program, "pool", OCT_GL_STATE_TEXELS, &uniforms->nodes.table);
    for (int i = 0; i < OCT_GL_SCENE_TABLES; i++)
        set_table(program, table_uniforms[i], OCT_GL_STATE_TEXELS + 1 + i, &uniforms->tables[i]);
    const oct_lens lens = oct_lens_of(&params->camera, scene);
    set_scene(program, scene);
    set_sun(program, &scene->sun);
    set_sky(program, &scene->sky);
    set_lens(program, &lens);
    set_params(program, params, film);
}
