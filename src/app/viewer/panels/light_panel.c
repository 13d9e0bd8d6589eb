// The sun, the sky and the ground.
#include "app/editor/commands/lighting.h"
#include "app/editor/pick.h"
#include "app/viewer/panels/state.h"

#include <math.h>

enum { PRESETS_ACROSS = 3 };

static void lay_out_presets(oct_editor *editor) {
    const float width = oct_form_share(PRESETS_ACROSS);
    for (int i = 0; i < OCT_LIGHT_PRESETS; i++) {
        if (i % PRESETS_ACROSS > 0)
            oct_ui_same_line(-1);
        if (oct_form_button(oct_light_preset_names[i], width, true, NULL))
            oct_editor_use_light_preset(editor, i);
    }
}

static bool angle_slider(const char *label, const char *tip, float *degrees) {
    float shown = remainderf(*degrees, 360);
    const bool is_changed =
        oct_form_slider(&(oct_slider){label, -180, 180, "%.0f°", .tip = tip}, &shown);
    if (is_changed)
        *degrees = shown;
    return is_changed;
}

// These return the name of the undo step, or NULL if nothing was changed.

static const char *lay_out_sun(oct_sun *sun) {
    static const oct_slider height = {"Height", -10, 90, "%.0f°", .tip = "Above the horizon."},
                            strength = {"Strength", 0, 20, "%.2f", "At 0 there is no sun.", true},
                            size = {"Softness",
                                    0,
                                    90,
                                    "%.1f°",
                                    "The sun's width. A wider sun casts softer shadows.",
                                    true};
    const char *step = NULL;
    if (angle_slider("Direction", "0° is in front of the scene, and 90° is to its right.",
                     &sun->azimuth))
        step = "Sun direction";
    if (oct_form_slider(&height, &sun->elevation))
        step = "Sun height";
    if (oct_form_slider(&strength, &sun->strength))
        step = "Sun strength";
    if (oct_form_slider(&size, &sun->size))
        step = "Sun softness";
    return oct_form_light_color("Colour", sun->color) ? "Sun colour" : step;
}

static const char *lay_out_sky(oct_sky *sky) {
    static const oct_slider strength = {
        "Strength", 0, 20, "%.2f", "Of the light that comes from all around.", true};
    const char *step = oct_form_slider(&strength, &sky->strength) ? "Sky strength" : NULL;
    if (sky->map.pixels)
        return angle_slider("Rotation", "Turns the panorama.", &sky->rotation) ? "Sky rotation"
                                                                               : step;
    if (oct_form_light_color("Overhead", sky->zenith))
        step = "Sky colour";
    return oct_form_light_color("Horizon", sky->horizon) ? "Horizon colour" : step;
}

static const char *lay_out_ground(oct_ground *ground, int32_t height) {
    const char *step = NULL;
    if (oct_form_checkbox("Show the ground", &ground->visible,
                          "An endless floor that takes shadows."))
        step = ground->visible ? "Show ground" : "Hide ground";
    oct_ui_begin_disabled(!ground->visible);
    if (oct_form_light_color("Colour", ground->color))
        step = "Ground colour";
    oct_ui_property("Height");
    const float width = oct_form_share(2);
    oct_ui_next_width(width);
    const bool is_moved =
        oct_ui_drag_int("##height", &height, 0.1F, -OCT_COORD_LIMIT, OCT_COORD_LIMIT, "z = %d");
    oct_ui_same_line(-1);
    bool follows = !ground->has_height;
    if (oct_form_checkbox("Auto", &follows, "Keeps the ground under the lowest voxel.") ||
        is_moved) {
        ground->has_height = is_moved || !follows;
        ground->height = ground->has_height ? height : 0;
        step = "Ground height";
    }
    oct_ui_end_disabled();
    return step;
}

static void load_map(oct_panels *panels, oct_app *studio, const char *path, bool replaces) {
    (void)panels;
    (void)replaces;
    oct_editor_set_sky_map(studio->editor, path);
}

static void lay_out_map(oct_panels *panels, oct_app *studio, const oct_image *map) {
    static const oct_file_filter filters[] = {{"Radiance pictures (.hdr)", ".hdr"},
                                              {"All files", NULL}};
    char label[64] = "Load .hdr…";
    if (map->pixels)
        snprintf(label, sizeof label, "%d × %d", map->width, map->height);
    oct_ui_property("Panorama");
    const float width = oct_ui_room().x - (map->pixels ? oct_ui_row_height() + oct_ui_px(8) : 0);
    if (oct_form_button(label, width, true, "Light the scene with a photograph of a real place"))
        oct_file_request_open(
            &panels->file_request, studio, "Load a sky panorama", "Load",
            &(oct_browser_desc){.filters = filters, .filter_count = OCT_COUNT_OF(filters)},
            load_map);
    if (!map->pixels)
        return;
    oct_form_align_icons(1);
    if (oct_form_icon_button("Remove the panorama", OCT_ICON_CLOSE, true, NULL))
        oct_editor_set_sky_map(studio->editor, NULL);
}

void oct_light_panel_lay_out(oct_panels *panels, oct_app *studio) {
    const oct_scene *scene = oct_panels_scene(panels, studio);
    oct_lighting lighting = scene->lighting;
    const char *steps[3];
    lay_out_presets(studio->editor);

    oct_form_heading("Sun");
    oct_ui_push_name("sun");
    steps[0] = lay_out_sun(&lighting.sun);
    oct_ui_pop_id();

    oct_form_heading("Sky");
    steps[1] = lay_out_sky(&lighting.sky);
    lay_out_map(panels, studio, &lighting.sky.map);

    oct_form_heading("Ground");
    steps[2] = lay_out_ground(&lighting.ground, oct_ground_height(scene));

    for (int i = 0; i < OCT_COUNT_OF(steps); i++)
        if (steps[i]) {
            oct_editor_adjust_lighting(studio->editor, steps[i], &lighting);
            panels->is_adjusting = true;
        }
}
