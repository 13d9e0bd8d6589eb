// Commands on the sun, the sky and the ground.
#include "app/editor/commands/commands.h"
#include "io/image/hdr.h"

#include <stdio.h>
#include <string.h>

const char *const oct_light_preset_names[OCT_LIGHT_PRESETS] = {"Default",  "Noon",  "Sunset",
                                                               "Overcast", "Night", "Studio"};

// The first preset, "Default", is not listed: it has the properties' default values.
static const struct {
    oct_sun sun;
    oct_sky sky;
} presets[OCT_LIGHT_PRESETS - 1] = {
    {{-30, 65, {1, 0.97F, 0.9F}, 1.6F, 1},
     {{0.2F, 0.36F, 0.72F}, {0.55F, 0.65F, 0.78F}, .strength = 0.9F}},
    {{-62, 13, {1, 0.5F, 0.2F}, 2.6F, 3},
     {{0.17F, 0.2F, 0.42F}, {0.8F, 0.44F, 0.32F}, .strength = 0.8F}},
    {{-44, 55, {1, 1, 1}, 0.3F, 60},
     {{0.8F, 0.83F, 0.88F}, {0.55F, 0.57F, 0.6F}, .strength = 1.1F}},
    {{-50, 35, {0.5F, 0.66F, 1}, 0.16F, 2},
     {{0.12F, 0.17F, 0.45F}, {0.25F, 0.3F, 0.55F}, .strength = 0.1F}},
    {{-35, 45, {1, 1, 1}, 1, 30}, {{1, 1, 1}, {0.8F, 0.8F, 0.8F}, .strength = 0.65F}},
};

static bool use_preset(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    (void)context;
    (void)error;
    const int preset = *(const int *)data;
    oct_image_free(&scene->lighting.sky.map);
    oct_properties_reset(&oct_sun_properties, &scene->lighting.sun);
    oct_properties_reset(&oct_sky_properties, &scene->lighting.sky);
    if (preset > 0) {
        scene->lighting.sun = presets[preset - 1].sun;
        scene->lighting.sky = presets[preset - 1].sky;
    }
    return true;
}

void oct_editor_use_light_preset(oct_editor *editor, int preset) {
    char name[32];
    snprintf(name, sizeof name, "Light: %s", oct_light_preset_names[preset]);
    oct_editor_change(editor, &(oct_change_desc){name, use_preset, NULL, &preset, sizeof preset});
}

static bool set(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    (void)context;
    (void)error;
    const oct_image map = scene->lighting.sky.map;
    scene->lighting = *(const oct_lighting *)data;
    scene->lighting.sky.map = map;
    return true;
}

void oct_editor_adjust_lighting(oct_editor *editor, const char *step_name,
                                const oct_lighting *lighting) {
    oct_lighting copy = *lighting;
    oct_editor_adjust(editor, &(oct_change_desc){step_name, set, NULL, &copy, sizeof copy});
}

static bool set_map(oct_scene *scene, void *path, const oct_context *context, oct_error *error) {
    (void)context;
    oct_image_free(&scene->lighting.sky.map);
    return !path || oct_hdr_read(&scene->lighting.sky.map, path, error);
}

void oct_editor_set_sky_map(oct_editor *editor, const char *path) {
    oct_editor_change(editor, &(oct_change_desc){path ? "Load sky map" : "Remove sky map", set_map,
                                                 NULL, (void *)path, path ? strlen(path) + 1 : 0});
}
