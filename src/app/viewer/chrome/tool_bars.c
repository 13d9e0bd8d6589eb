// The tools down the left, and the chosen one's options along the top.
#include "app/editor/tools/tool.h"
#include "app/viewer/chrome/chrome.h"

#include <math.h>

enum { WIDE_BAR = 1000 }; // in points; a narrower bar leaves out optional labels

// A square button with the action's icon. Only a tool has a `detail`, for its tooltip.
static void action_button(oct_app *app, const oct_action *action, float side, const char *detail) {
    char shortcut[OCT_INPUT_BYTES];
    oct_ui_begin_disabled(!oct_action_is_enabled(app, action));
    if (oct_ui_tile_button(&(oct_ui_tile){action->label,
                                          action->icon,
                                          oct_action_shortcut(action, shortcut),
                                          detail,
                                          {side, side},
                                          oct_action_is_on(app, action),
                                          detail ? OCT_UI_ACCENT : OCT_UI_SELECTED}))
        action->run(app, action);
    oct_ui_end_disabled();
}

void oct_lay_out_tools(oct_app *app) {
    const oct_xy room = oct_ui_room();
    oct_xy at = oct_ui_cursor();
    const float pitch = floorf(fminf(room.x + oct_ui_px(3), room.y / (OCT_TOOL_COUNT + 1)));
    const float side = fminf(room.x, pitch);
    at.x += floorf((room.x - side) / 2);
    for (int tool = 0; tool < OCT_TOOL_COUNT; tool++) {
        const oct_action *action = &oct_actions_in(OCT_GROUP_TOOLS)[tool];
        if (action->flags & OCT_STARTS_SECTION) {
            const float gap = floorf(pitch / 6);
            oct_ui_draw_rect((oct_rect){at.x + gap, at.y + gap - 2, side - 2 * gap, 1},
                             OCT_UI_RAISED, 0, 0);
            at.y += 2 * gap;
        }
        oct_ui_set_cursor(at);
        action_button(app, action, side, oct_tools[tool]->hint);
        at.y += pitch;
    }
}

static void start_option(const char *label, bool is_wide) {
    oct_ui_same_line(oct_ui_px(is_wide ? 18 : 10));
    if (!label || !is_wide)
        return;
    oct_ui_align_text();
    oct_ui_text(OCT_UI_DIM, "%s", label);
    oct_ui_same_line(-1);
}

static void lay_out_shape_mode(oct_tool_settings *settings) {
    static const char *const names[] = {"Add", "Erase", "Paint"};
    static const oct_mode modes[] = {OCT_ADD, OCT_CARVE, OCT_PAINT};
    int index = settings->shape_mode == OCT_CARVE ? 1 : settings->shape_mode == OCT_PAINT ? 2 : 0;
    if (oct_ui_segments("Mode", &index, names, 3, oct_ui_px(156)))
        settings->shape_mode = modes[index];
}

static void lay_out_brush_shape(oct_tool_settings *settings) {
    static const char *const names[] = {[OCT_BRUSH_CUBE] = "Cube", [OCT_BRUSH_BALL] = "Ball"};
    int index = (int)settings->brush_shape;
    if (oct_ui_segments("Shape", &index, names, 2, oct_ui_px(100)))
        settings->brush_shape = (oct_brush_shape)index;
    oct_ui_same_line(-1);
    oct_ui_checkbox("Flat", &settings->is_brush_flat);
    oct_ui_tooltip("Flat", NULL, "One voxel thick, on the face under the pointer");
}

static void lay_out_region(oct_tool_settings *settings, bool is_wide) {
    static const char *const names[] = {[OCT_REGION_PATCH] = "Connected, same colour",
                                        [OCT_REGION_CONNECTED] = "Connected, any colour",
                                        [OCT_REGION_COLOR] = "All of the same colour"};
    int index = (int)settings->region;
    oct_ui_next_width(oct_ui_px(190));
    if (oct_ui_combo("##Region", &index, names, 3))
        settings->region = (oct_region)index;
    if (settings->region == OCT_REGION_CONNECTED)
        return;
    start_option("Tolerance", is_wide);
    oct_ui_next_width(oct_ui_px(80));
    oct_ui_slider_int("##Tolerance", &settings->tolerance, 0, 255, false);
    oct_ui_tooltip("Tolerance", NULL, "By how much red, green and blue may differ within a colour");
}

static void lay_out_snap(oct_tool_settings *settings) {
    static const char *const names[] = {"Off", "5°", "15°", "45°", "90°"};
    static const double degrees[] = {0, 5, 15, 45, 90};
    int index = 4;
    while (index > 0 && degrees[index] > settings->snap_degrees)
        index--;
    if (oct_ui_segments("Snap", &index, names, 5, oct_ui_px(210)))
        settings->snap_degrees = degrees[index];
}

static void lay_out_mirror_places(oct_app *app, oct_tool_settings *settings) {
    oct_ui_text(OCT_UI_DIM, "The mirrors' places");
    for (int axis = 0; axis < 3; axis++) {
        static const char *const formats[] = {"x = %.1f", "y = %.1f", "z = %.1f"};
        float place = (float)settings->mirror_at[axis];
        oct_ui_push_id(axis);
        oct_ui_next_width(oct_ui_px(160));
        if (oct_ui_drag("##Place", &place, 0.1F, -OCT_COORD_LIMIT, OCT_COORD_LIMIT, formats[axis]))
            settings->mirror_at[axis] = place;
        if (oct_ui_item_was_released())
            settings->mirror_at[axis] = round(2 * settings->mirror_at[axis]) / 2;
        oct_ui_pop_id();
    }
    const oct_action *centre = oct_action_labelled("Centre the mirrors");
    if (oct_ui_button(centre->label, oct_ui_px(160), false))
        centre->run(app, centre);
}

static void lay_out_mirrors(oct_app *app, oct_tool_settings *settings) {
    static const char *const names[] = {"X", "Y", "Z"};
    const oct_action *action = oct_action_labelled("Mirror in x");
    for (int axis = 0; axis < 3; axis++, action++) {
        char shortcut[OCT_INPUT_BYTES];
        if (oct_ui_tile_button(
                &(oct_ui_tile){names[axis], .is_on = settings->mirrors[axis],
                               .on_color = oct_ui_with_alpha(oct_ui_axis_color(axis), 0xC0)}))
            action->run(app, action);
        oct_ui_tooltip(action->label, oct_action_shortcut(action, shortcut), NULL);
        oct_ui_same_line(oct_ui_px(2));
    }
    if (oct_ui_tile_button(&(oct_ui_tile){"Place the mirrors", .icon = OCT_ICON_SLIDERS}))
        oct_ui_open_popup("Mirrors");
    if (oct_ui_begin_popup("Mirrors")) {
        lay_out_mirror_places(app, settings);
        oct_ui_end_popup();
    }
}

// At the right end, if the options have left room.
static void lay_out_view_buttons(oct_app *app) {
    static const char *const labels[] = {"Frame all", "Orthographic", "Fly", "Grid", "Lua console"};
    const int count = sizeof labels / sizeof *labels;
    const float side = oct_ui_row_height(), gap = oct_ui_px(4), picker = oct_ui_px(132);
    oct_ui_same_line(0);
    const float spare = oct_ui_room().x - picker - 2 * gap - (float)count * (side + gap);
    if (spare < 2 * gap)
        return;
    oct_ui_space((oct_xy){spare, side});
    for (int i = 0; i < count; i++) {
        oct_ui_same_line(gap);
        action_button(app, oct_action_labelled(labels[i]), side, NULL);
    }
    const char *names[OCT_MODE_COUNT];
    for (int mode = 0; mode < OCT_MODE_COUNT; mode++)
        names[mode] = oct_actions_in(OCT_GROUP_PICTURE)[mode].label;
    int mode = (int)app->mode;
    oct_ui_same_line(2 * gap);
    oct_ui_next_width(picker);
    if (oct_ui_combo("##Picture", &mode, names, OCT_MODE_COUNT))
        app->mode = (oct_render_mode)mode;
}

void oct_lay_out_tool_options(oct_app *app) {
    oct_tool_settings *settings = oct_editor_settings(app->editor);
    const oct_tool *tool = settings->tool;
    const bool is_wide = oct_ui_room().x >= oct_ui_px(WIDE_BAR);
    action_button(app, oct_action_labelled("Undo"), 0, NULL);
    oct_ui_same_line(oct_ui_px(2));
    action_button(app, oct_action_labelled("Redo"), 0, NULL);
    if (is_wide) {
        start_option(NULL, is_wide);
        const oct_rect rect = oct_ui_space((oct_xy){oct_ui_px(76), oct_ui_row_height()});
        oct_ui_draw_bold_text(rect, 0, OCT_UI_TEXT, tool->name);
    }
    if (tool->uses & OCT_USES_SHAPE_MODE) {
        start_option(NULL, is_wide);
        lay_out_shape_mode(settings);
    }
    if (tool->uses & OCT_USES_BRUSH_SIZE) {
        start_option("Size", is_wide);
        oct_ui_next_width(oct_ui_px(110));
        oct_ui_slider_int("##Size", &settings->brush_size, 1, OCT_MAX_BRUSH_SIZE, true);
        oct_ui_tooltip("Size", "[  ]", "In voxels. Ctrl and a click types a number");
    }
    if (tool->uses & OCT_USES_BRUSH_SHAPE) {
        start_option(NULL, is_wide);
        lay_out_brush_shape(settings);
    }
    if (tool->uses & OCT_USES_REGION) {
        start_option(NULL, is_wide);
        lay_out_region(settings, is_wide);
    }
    if (tool->uses & OCT_USES_SNAP) {
        start_option("Snap", true);
        lay_out_snap(settings);
    }
    if (tool->uses & OCT_USES_MIRROR) {
        start_option("Mirror", is_wide);
        lay_out_mirrors(app, settings);
    }
    lay_out_view_buttons(app);
}
