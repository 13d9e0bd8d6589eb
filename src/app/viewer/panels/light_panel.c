// The panel for the sun, the sky and the ground.
#include "app/editor/commands/commands.h"
#include "app/editor/pick.h"
#include "app/viewer/panels/state.h"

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

// These two return the name of the undo step, or NULL if nothing was changed.

static const char *lay_out_section(const char *title, const oct_property_table *table, void *owner,
                                   bool hides_unused) {
    oct_form_heading(title);
    oct_ui_push_name(title);
    const oct_property *changed = oct_form_properties(table, owner, hides_unused);
    oct_ui_pop_id();
    if (!changed)
        return NULL;
    return changed->control.step ? changed->control.step : changed->control.label;
}

static const char *lay_out_ground(oct_ground *ground, int32_t height) {
    const bool was_visible = ground->visible;
    const char *step = lay_out_section("Ground", &oct_ground_properties, ground, false);
    if (ground->visible != was_visible)
        step = ground->visible ? "Show ground" : "Hide ground";
    oct_ui_begin_disabled(!ground->visible);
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

static void load_map(oct_panels *panels, oct_app *app, const char *path, bool replaces) {
    (void)panels;
    (void)replaces;
    oct_editor_set_sky_map(app->editor, path);
}

static void lay_out_map(oct_panels *panels, oct_app *app, const oct_image *map) {
    static const oct_file_filter filters[] = {{"Radiance pictures (.hdr)", ".hdr"},
                                              {"All files", ""}};
    char label[64] = "Load .hdr…";
    if (map->pixels)
        snprintf(label, sizeof label, "%d × %d", map->width, map->height);
    oct_ui_property("Panorama");
    const float width = oct_ui_room().x - (map->pixels ? oct_ui_row_height() + oct_ui_px(8) : 0);
    if (oct_form_button(label, width, true, "Light the scene with a photograph of a real place"))
        oct_file_request_open(
            &panels->file_request, app, "Load a sky panorama", "Load",
            &(oct_browser_desc){.filters = filters, .filter_count = OCT_COUNT_OF(filters)},
            load_map);
    if (!map->pixels)
        return;
    oct_form_align_icons(1);
    if (oct_form_icon_button("Remove the panorama", OCT_ICON_CLOSE, true, NULL))
        oct_editor_set_sky_map(app->editor, NULL);
}

void oct_light_panel_lay_out(oct_panels *panels, oct_app *app) {
    const oct_scene *scene = oct_panels_scene(panels, app);
    oct_lighting lighting = scene->lighting;
    const char *steps[3];
    lay_out_presets(app->editor);
    steps[0] = lay_out_section("Sun", &oct_sun_properties, &lighting.sun, false);
    steps[1] = lay_out_section("Sky", &oct_sky_properties, &lighting.sky, true);
    lay_out_map(panels, app, &lighting.sky.map);
    steps[2] = lay_out_ground(&lighting.ground, oct_ground_height(scene));

    for (int i = 0; i < OCT_COUNT_OF(steps); i++)
        if (steps[i]) {
            oct_editor_adjust_lighting(app->editor, steps[i], &lighting);
            panels->is_adjusting = true;
        }
}
