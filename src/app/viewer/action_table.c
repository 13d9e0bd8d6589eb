#include "app/editor/commands/commands.h"
#include "app/editor/inspector.h"
#include "app/editor/tools/tool.h"
#include "app/viewer/actions.h"
#include "os/clock.h"

#include <math.h>

#define KEY_ZOOM 1.18
#define KEY_DEGREES 7.5
#define KEY_PAN 0.1 // of half the viewport's height

// ---- Flags. `x` is the offset of a bool in the app, or in the inspector.

#define FLAG(run, name) run, offsetof(oct_app, name), .is_on = is_flag_set
#define REQUEST(name) set_flag, .x = offsetof(oct_app, name)
#define INSPECT(run, name) run, offsetof(oct_inspector, name), .is_on = is_inspecting

static bool is_flag_set(const oct_app *app, const oct_action *action) {
    return *((const bool *)app + action->x);
}

static void toggle_flag(oct_app *app, const oct_action *action) {
    *((bool *)app + action->x) = !is_flag_set(app, action);
}

static void set_flag(oct_app *app, const oct_action *action) {
    *((bool *)app + action->x) = true;
}

static bool is_inspecting(const oct_app *app, const oct_action *action) {
    return *((bool *)oct_editor_inspector(app->editor) + action->x);
}

static void toggle_inspector(oct_app *app, const oct_action *action) {
    *((bool *)oct_editor_inspector(app->editor) + action->x) = !is_inspecting(app, action);
}

// ---- Files

#define PROJECT(function) call_project, .on_project = oct_project_##function
#define ASK_PATH(function) ask_path, .on_path = oct_project_##function

static void call_project(oct_app *app, const oct_action *action) {
    action->on_project(app->project);
}

static void ask_path(oct_app *app, const oct_action *action) {
    action->on_path(app->project, NULL);
}

static bool has_file(const oct_app *app) {
    return oct_project_get_status(app->project).path;
}

static const oct_action file_actions[] = {
    {"New", "Ctrl+N", PROJECT(new)},
    {"Open…", "Ctrl+O", ASK_PATH(open)},
    {"Reload", "F5, Ctrl+R", PROJECT(reload), .is_enabled = has_file},
    {"Recover unsaved work…", NULL, PROJECT(offer_recovery)},
    {"Save", "Ctrl+S", PROJECT(save), .flags = OCT_STARTS_SECTION | OCT_WORKS_IN_FIELDS},
    {"Save as…", "Ctrl+Shift+S", ASK_PATH(save_as)},
    {"Import…", "Ctrl+I", ASK_PATH(import), .flags = OCT_STARTS_SECTION},
    {"Export…", "Ctrl+E", ASK_PATH(export)},
    {"Render to PNG…", "F9", REQUEST(wants_render), .flags = OCT_STARTS_SECTION},
    {"Save a screenshot", "F12", REQUEST(wants_screenshot)},
    {"Quit", "Ctrl+Q", PROJECT(quit), .flags = OCT_STARTS_SECTION | OCT_WORKS_IN_FIELDS},
    {0},
};

// ---- Editing

#define EDITOR(function) call_editor, .on_editor = oct_editor_##function

static void call_editor(oct_app *app, const oct_action *action) {
    action->on_editor(app->editor);
}

static bool can_undo(const oct_app *app) {
    return oct_history_position(oct_editor_history(app->editor)) > 0;
}

static bool can_redo(const oct_app *app) {
    const oct_history *history = oct_editor_history(app->editor);
    return oct_history_position(history) < oct_history_step_count(history);
}

static bool can_paste(const oct_app *app) {
    return oct_editor_can_paste(app->editor);
}

static bool has_selection(const oct_app *app) {
    return oct_editor_scene(app->editor)->has_selection;
}

static void nudge(oct_app *app, const oct_action *action) {
    oct_point by = {{0}};
    by.axis[action->x] = action->y;
    oct_editor_nudge(app->editor, by);
}

static void turn_voxels(oct_app *app, const oct_action *action) {
    oct_editor_turn(app->editor, action->x, 1);
}

static void flip(oct_app *app, const oct_action *action) {
    oct_editor_flip(app->editor, action->x);
}

static void toggle_console(oct_app *app, const oct_action *action) {
    toggle_flag(app, action);
    app->wants_console_focus = app->shows_console;
}

static void stop_probing(oct_app *app) {
    oct_editor_inspector(app->editor)->is_probing = false;
    oct_editor_clear_probe(app->editor);
}

static void stop_flying(oct_app *app) {
    app->input.is_flying = false;
    app->input.flight_keys = 0;
    oct_viewport_input_update_tool(app);
}

// Cancels one thing, the innermost first.
static void escape(oct_app *app, const oct_action *action) {
    (void)action;
    app->message_expiry = 0;
    if (oct_editor_pointer_cancel(app->editor))
        app->input.drag = OCT_DRAG_NONE;
    else if (app->shows_help)
        app->shows_help = false;
    else if (app->input.is_flying)
        stop_flying(app);
    else if (oct_editor_inspector(app->editor)->is_probing)
        stop_probing(app);
    else if (oct_editor_task(app->editor))
        oct_editor_cancel(app->editor);
    else
        app->hides_interface = false;
}

static const oct_action edit_actions[] = {
    {"Undo", "Ctrl+Z", EDITOR(undo), .flags = OCT_REPEATS, OCT_ICON_UNDO, .is_enabled = can_undo},
    {"Redo", "Ctrl+Y, Ctrl+Shift+Z", EDITOR(redo), .flags = OCT_REPEATS, OCT_ICON_REDO,
     .is_enabled = can_redo},
    {"Cancel", "Escape", .run = escape},
    {"Cut", "Ctrl+X", EDITOR(cut), .flags = OCT_STARTS_SECTION, .is_enabled = has_selection},
    {"Copy", "Ctrl+C", EDITOR(copy)},
    {"Paste", "Ctrl+V", EDITOR(paste), .is_enabled = can_paste},
    {"Duplicate", "Ctrl+D", EDITOR(duplicate)},
    {"Delete", "Delete, Backspace", EDITOR(delete), .is_enabled = has_selection},
    {"Turn about x", NULL, turn_voxels, .x = 0, .flags = OCT_STARTS_SECTION},
    {"Turn about y", NULL, turn_voxels, .x = 1},
    {"Turn about z", NULL, turn_voxels, .x = 2},
    {"Flip along x", NULL, flip, .x = 0, .flags = OCT_STARTS_SECTION},
    {"Flip along y", NULL, flip, .x = 1},
    {"Flip along z", NULL, flip, .x = 2},
    {"Lua console", "F2", FLAG(toggle_console, shows_console),
     .flags = OCT_STARTS_SECTION | OCT_CLOSES_ITSELF, OCT_ICON_TERMINAL},
    {0},
};

static const oct_action selection_actions[] = {
    {"Select all", "Ctrl+A", EDITOR(select_all)},
    {"Select none", "Ctrl+Shift+A", EDITOR(select_none), .is_enabled = has_selection},
    {"Invert", "Ctrl+Shift+I", EDITOR(invert_selection)},
    {"Fill the selection", "Ctrl+F", EDITOR(fill_selection), .flags = OCT_STARTS_SECTION,
     .is_enabled = has_selection},
    {"Paint the selection", "Ctrl+P", EDITOR(paint_selection), .is_enabled = has_selection},
    {"Nudge -x", "Ctrl+Left", nudge, 0, -1, .flags = OCT_REPEATS | OCT_STARTS_SECTION},
    {"Nudge +x", "Ctrl+Right", nudge, 0, 1, .flags = OCT_REPEATS},
    {"Nudge -y", "Ctrl+Down", nudge, 1, -1, .flags = OCT_REPEATS},
    {"Nudge +y", "Ctrl+Up", nudge, 1, 1, .flags = OCT_REPEATS},
    {"Nudge down", "Ctrl+PageDown", nudge, 2, -1, .flags = OCT_REPEATS},
    {"Nudge up", "Ctrl+PageUp", nudge, 2, 1, .flags = OCT_REPEATS},
    {0},
};

// ---- Tools

static void choose_tool(oct_app *app, const oct_action *action) {
    oct_editor_settings(app->editor)->tool = oct_tools[action->x];
    stop_probing(app);
    stop_flying(app);
}

static bool is_tool_chosen(const oct_app *app, const oct_action *action) {
    return oct_editor_settings(app->editor)->tool == oct_tools[action->x];
}

static void resize_brush(oct_app *app, const oct_action *action) {
    int *size = &oct_editor_settings(app->editor)->brush_size;
    const int wanted = *size + action->x * (1 + *size / 16);
    *size = wanted < 1 ? 1 : wanted > OCT_MAX_BRUSH_SIZE ? OCT_MAX_BRUSH_SIZE : wanted;
}

static bool is_mirrored(const oct_app *app, const oct_action *action) {
    return oct_editor_settings(app->editor)->mirrors[action->x];
}

static void toggle_mirror(oct_app *app, const oct_action *action) {
    oct_editor_settings(app->editor)->mirrors[action->x] = !is_mirrored(app, action);
}

// add_tool_actions fills in the first rows.
static oct_action tool_actions[] = {
    [OCT_TOOL_COUNT] = {"Smaller brush", "[", resize_brush, -1,
                        .flags = OCT_REPEATS | OCT_STARTS_SECTION},
    {"Larger brush", "]", resize_brush, 1, .flags = OCT_REPEATS},
    {"Mirror in x", "Alt+X", toggle_mirror, 0, .flags = OCT_STARTS_SECTION, .is_on = is_mirrored},
    {"Mirror in y", "Alt+Y", toggle_mirror, 1, .is_on = is_mirrored},
    {"Mirror in z", "Alt+Z", toggle_mirror, 2, .is_on = is_mirrored},
    {"Centre the mirrors", NULL, EDITOR(centre_mirrors), .icon = OCT_ICON_CROSSHAIRS},
    {0},
};

static void add_tool_actions(void) {
    for (int i = 0; i < OCT_TOOL_COUNT; i++) {
        const oct_tool *tool = oct_tools[i];
        tool_actions[i] = (oct_action){tool->name,
                                       tool->key,
                                       choose_tool,
                                       i,
                                       .flags = tool->starts_section ? OCT_STARTS_SECTION : 0,
                                       tool->icon,
                                       is_tool_chosen};
    }
}

// ---- The camera

static void frame(oct_app *app, const oct_action *action) {
    const oct_box box = oct_edit_target_bounds(oct_editor_scene(app->editor));
    if (action->x && !oct_box_is_empty(box))
        oct_orbit_frame_box(&app->orbit, box);
    else
        oct_orbit_frame_all(&app->orbit);
}

static void look_from(oct_app *app, const oct_action *action) {
    oct_orbit_look_from(&app->orbit, action->x, action->y);
}

static void zoom(oct_app *app, const oct_action *action) {
    double anchor[3];
    oct_orbit_pick(&app->orbit, (oct_ndc){0, 0}, anchor);
    oct_orbit_zoom(&app->orbit, anchor, pow(KEY_ZOOM, action->x));
}

static bool is_orthographic(const oct_app *app, const oct_action *action) {
    (void)action;
    return app->orbit.camera.is_orthographic;
}

static void toggle_projection(oct_app *app, const oct_action *action) {
    (void)action;
    stop_flying(app);
    oct_orbit_toggle_projection(&app->orbit);
}

static void toggle_flight(oct_app *app, const oct_action *action) {
    const bool was_flying = is_flag_set(app, action);
    if (!was_flying && app->orbit.camera.is_orthographic)
        oct_orbit_toggle_projection(&app->orbit);
    stop_flying(app);
    app->input.is_flying = !was_flying;
    oct_viewport_input_update_tool(app);
}

static void toggle_interface(oct_app *app, const oct_action *action) {
    toggle_flag(app, action);
    if (app->hides_interface)
        oct_editor_notify(app->editor, false, "%s brings the panels back", action->inputs);
    else
        app->message_expiry = 0;
}

static void step_camera(oct_app *app, const oct_action *action) {
    const oct_scene *scene = oct_editor_scene(app->editor);
    if (!action->x) {
        oct_app_show_camera(app, 0);
    } else if (scene->camera_count == 0) {
        oct_editor_notify(app->editor, false, "This scene has no cameras of its own");
    } else {
        oct_app_show_camera(app, (app->camera_index + 1) % scene->camera_count);
        oct_editor_notify(app->editor, false, "Camera %s", scene->cameras[app->camera_index].name);
    }
}

static const oct_action view_actions[] = {
    {"Frame all", "F", frame, .icon = OCT_ICON_FRAME},
    {"Frame the selection", "Shift+F", frame, .x = 1},
    {"Zoom in", "+, =", zoom, 1, .flags = OCT_REPEATS},
    {"Zoom out", "-", zoom, -1, .flags = OCT_REPEATS},
    {"Right", "X", look_from, 90, 0, .flags = OCT_STARTS_SECTION},
    {"Left", "Shift+X", look_from, -90, .y = 0},
    {"Front", "Y", look_from, 0, .y = 0},
    {"Back", "Shift+Y", look_from, 180, .y = 0},
    {"Top", "Z", look_from, 0, .y = 90},
    {"Bottom", "Shift+Z", look_from, 0, .y = -90},
    {"First view", "Home", step_camera, .flags = OCT_STARTS_SECTION},
    {"Next camera", "C", step_camera, .x = 1},
    {"Orthographic", "O", toggle_projection, .flags = OCT_STARTS_SECTION, OCT_ICON_CUBE,
     is_orthographic},
    {"Fly", "V", FLAG(toggle_flight, input.is_flying), .icon = OCT_ICON_PLANE},
    {"Grid", "Ctrl+G", FLAG(toggle_flag, shows_grid), .icon = OCT_ICON_GRID},
    {"Picture only", "Tab", FLAG(toggle_interface, hides_interface)},
    {0},
};

// ---- The picture

#define MODE(name) set_mode, OCT_MODE_##name, .is_on = is_mode

static void set_mode(oct_app *app, const oct_action *action) {
    app->mode = (oct_render_mode)action->x;
}

static bool is_mode(const oct_app *app, const oct_action *action) {
    return app->mode == (oct_render_mode)action->x;
}

static void toggle_probe(oct_app *app, const oct_action *action) {
    toggle_inspector(app, action);
    oct_editor_clear_probe(app->editor);
}

// A plane that misses the voxels would hide all or nothing, so it moves to their middle.
static void toggle_cut(oct_app *app, const oct_action *action) {
    toggle_inspector(app, action);
    oct_cutting_plane *cut = &oct_editor_inspector(app->editor)->cut;
    const oct_box box = oct_tree_bounds(&oct_editor_scene(app->editor)->voxels);
    const int32_t low = box.min.axis[cut->axis], high = box.max.axis[cut->axis];
    if (cut->is_on && (cut->position <= low || cut->position >= high))
        cut->position = low + (high - low) / 2;
}

// The modes come first, in their own order.
static const oct_action picture_actions[] = {
    {"Path traced", "1", MODE(PATH)},
    {"Preview", "2", MODE(PREVIEW)},
    {"Albedo", "3", MODE(ALBEDO)},
    {"Normals", "4", MODE(NORMAL)},
    {"Depth", "5", MODE(DEPTH)},
    {"Step heat map", "6", MODE(STEPS)},
    {"Leaf outlines", "7", INSPECT(toggle_inspector, shows_leaves), .flags = OCT_STARTS_SECTION},
    {"Cutting plane", "8", INSPECT(toggle_cut, cut.is_on)},
    {"Probe a ray", "9", INSPECT(toggle_probe, is_probing)},
    {0},
};

static const oct_action help_actions[] = {
    {"Controls", "F1, H", FLAG(toggle_flag, shows_help), .flags = OCT_CLOSES_ITSELF},
    {0},
};

// ---- The pointer, and keys that move the camera

static void start_drag(oct_app *app, const oct_action *action) {
    oct_viewport_input_press(app, (oct_drag_kind)action->x);
}

static void scroll(oct_app *app, const oct_action *action) {
    oct_viewport_input_scroll(app, (oct_drag_kind)action->x);
}

static void turn(oct_app *app, const oct_action *action) {
    oct_orbit *orbit = &app->orbit;
    oct_orbit_turn(orbit, orbit->camera.target, KEY_DEGREES * action->x, KEY_DEGREES * action->y);
}

static void pan(oct_app *app, const oct_action *action) {
    oct_orbit *orbit = &app->orbit;
    const oct_ndc by = {-KEY_PAN * action->x / orbit->aspect, -KEY_PAN * action->y};
    oct_orbit_pan(orbit, orbit->camera.target, by);
}

static void fly(oct_app *app, const oct_action *action) {
    oct_viewport_input_fly(app, oct_seconds());
    app->input.flight_keys |= 1U << action->x;
}

// The help shows adjacent rows with the same label as one entry.
static const oct_action pointer_actions[] = {
    {"Use the tool", "Drag", start_drag, .x = OCT_DRAG_TOOL},
    {"Orbit", "Right drag, Alt+Drag", start_drag, .x = OCT_DRAG_ORBIT},
    {"Orbit", "Alt+Scroll", scroll, .x = OCT_DRAG_ORBIT},
    {"Orbit", "Left", turn, -1, 0, .flags = OCT_REPEATS},
    {"Orbit", "Right", turn, 1, 0, .flags = OCT_REPEATS},
    {"Orbit", "Up", turn, 0, 1, .flags = OCT_REPEATS},
    {"Orbit", "Down", turn, 0, -1, .flags = OCT_REPEATS},
    {"Pan", "Space+Drag, Middle drag, Shift+Right drag, Alt+Shift+Drag", start_drag,
     .x = OCT_DRAG_PAN},
    {"Pan", "Shift+Scroll", scroll, .x = OCT_DRAG_PAN},
    {"Pan", "Shift+Left", pan, -1, 0, .flags = OCT_REPEATS},
    {"Pan", "Shift+Right", pan, 1, 0, .flags = OCT_REPEATS},
    {"Pan", "Shift+Up", pan, 0, 1, .flags = OCT_REPEATS},
    {"Pan", "Shift+Down", pan, 0, -1, .flags = OCT_REPEATS},
    {"Zoom", "Scroll", scroll, .x = OCT_DRAG_ZOOM},
    {"Zoom", "Ctrl+Right drag, Ctrl+Alt+Drag", start_drag, .x = OCT_DRAG_ZOOM},
    {0},
};

static const oct_action flight_actions[] = {
    {"Look around", "Drag, Right drag", start_drag, .x = OCT_DRAG_LOOK},
    {"Forward, back", "W", fly, 5, .flags = OCT_IS_HELD},
    {"Forward, back", "S", fly, 4, .flags = OCT_IS_HELD},
    {"Left, right", "A", fly, 0, .flags = OCT_IS_HELD},
    {"Left, right", "D", fly, 1, .flags = OCT_IS_HELD},
    {"Down, up", "Q", fly, 2, .flags = OCT_IS_HELD},
    {"Down, up", "E", fly, 3, .flags = OCT_IS_HELD},
    {"Speed", "Scroll", scroll, .x = OCT_DRAG_LOOK},
    {0},
};

const oct_action *oct_actions_in(int group) {
    static const oct_action *const groups[OCT_GROUP_COUNT] = {
        file_actions,    edit_actions, selection_actions, tool_actions,  view_actions,
        picture_actions, help_actions, pointer_actions,   flight_actions};
    if (!tool_actions[0].label)
        add_tool_actions();
    return groups[group];
}

const char *const oct_action_group_titles[OCT_GROUP_COUNT] = {
    "File",    "Edit", "Selection",       "Tools",       "View",
    "Picture", "Help", "In the viewport", "While flying"};
