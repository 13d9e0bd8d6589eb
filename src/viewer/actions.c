#include "viewer/actions.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define NOTCH_ZOOM 1.18
#define KEY_DEGREES 7.5
#define KEY_PAN 0.1 // of half the window's height

// A direction across the window, or the angles of a view, or a choice in `x`.
typedef struct argument {
    int x, y;
} argument;

typedef struct action {
    const char *input;
    const char *help; // NULL shares the line of the row above
    void (*run)(oct_session *session, argument with);
    argument with;
    bool repeats;
} action;

static void start_drag(oct_session *session, argument with) {
    session->drag = (oct_drag_kind)with.x;
    if (session->drag == OCT_DRAG_ORBIT)
        oct_orbit_pivot(&session->orbit, session->cursor, session->grip);
    else
        oct_orbit_pick(&session->orbit, session->cursor, session->grip);
}

static void zoom_at(oct_session *session, oct_spot spot, double notches) {
    double grip[3];
    oct_orbit_pick(&session->orbit, spot, grip);
    oct_orbit_zoom(&session->orbit, grip, pow(NOTCH_ZOOM, notches));
}

static void zoom_to_cursor(oct_session *session, argument with) {
    (void)with;
    zoom_at(session, session->cursor, session->scroll);
}

static void zoom(oct_session *session, argument with) {
    zoom_at(session, (oct_spot){0, 0}, with.x);
}

static void turn(oct_session *session, argument with) {
    oct_orbit *orbit = &session->orbit;
    oct_orbit_turn(orbit, orbit->camera.target, KEY_DEGREES * with.x, KEY_DEGREES * with.y);
}

static void pan(oct_session *session, argument with) {
    oct_orbit *orbit = &session->orbit;
    const oct_spot by = {-KEY_PAN * with.x / orbit->aspect, -KEY_PAN * with.y};
    oct_orbit_pan(orbit, orbit->camera.target, by);
}

static void frame_all(oct_session *session, argument with) {
    (void)with;
    oct_orbit_frame_all(&session->orbit);
}

static void look_from(oct_session *session, argument with) {
    oct_orbit_look_from(&session->orbit, with.x, with.y);
}

static void toggle_projection(oct_session *session, argument with) {
    (void)with;
    oct_orbit_toggle_projection(&session->orbit);
}

static void first_camera(oct_session *session, argument with) {
    (void)with;
    oct_session_show_camera(session, 0);
}

static void next_camera(oct_session *session, argument with) {
    (void)with;
    const oct_scene *scene = session->document->scene;
    if (scene->camera_count == 0) {
        oct_session_tell(session, "This scene has no cameras of its own");
        return;
    }
    const int index = (session->camera_index + 1) % scene->camera_count;
    oct_session_tell(session, "Camera %s", scene->cameras[index].name);
    oct_session_show_camera(session, index);
}

static void set_mode(oct_session *session, argument with) {
    session->mode = (oct_render_mode)with.x;
}

static void screenshot(oct_session *session, argument with) {
    (void)with;
    session->wants_screenshot = true;
}

static void reload(oct_session *session, argument with) {
    (void)with;
    if (session->document->path)
        oct_session_load(session, session->document->path, true);
}

static void toggle_help(oct_session *session, argument with) {
    (void)with;
    session->shows_help = !session->shows_help;
}

static void toggle_overlay(oct_session *session, argument with) {
    (void)with;
    session->hides_overlay = !session->hides_overlay;
}

static void dismiss(oct_session *session, argument with) {
    (void)with;
    session->shows_help = false;
    if (!session->load)
        session->notice.text[0] = '\0';
}

static void quit(oct_session *session, argument with) {
    (void)with;
    session->wants_quit = true;
}

static const action actions[] = {
    {"Drag", "Orbit about the point under the cursor", start_drag, {OCT_DRAG_ORBIT, 0}, false},
    {"Right drag", NULL, start_drag, {OCT_DRAG_ORBIT, 0}, false},
    {"Shift+Drag", "Pan", start_drag, {OCT_DRAG_PAN, 0}, false},
    {"Middle drag", NULL, start_drag, {OCT_DRAG_PAN, 0}, false},
    {"Scroll", "Zoom to the cursor", zoom_to_cursor, {0}, false},
    {"Ctrl+Drag", NULL, start_drag, {OCT_DRAG_ZOOM, 0}, false},
    {"Left", "Orbit", turn, {-1, 0}, true},
    {"Right", NULL, turn, {1, 0}, true},
    {"Up", NULL, turn, {0, 1}, true},
    {"Down", NULL, turn, {0, -1}, true},
    {"Shift+Left", "Pan sideways", pan, {-1, 0}, true},
    {"Shift+Right", NULL, pan, {1, 0}, true},
    {"Shift+Up", "Pan up, down", pan, {0, 1}, true},
    {"Shift+Down", NULL, pan, {0, -1}, true},
    {"+", "Zoom in", zoom, {1, 0}, true},
    {"=", NULL, zoom, {1, 0}, true},
    {"-", "Zoom out", zoom, {-1, 0}, true},
    {"F", "Frame all", frame_all, {0}, false},
    {"X", "View from the right, left", look_from, {90, 0}, false},
    {"Shift+X", NULL, look_from, {-90, 0}, false},
    {"Y", "View from the front, back", look_from, {0, 0}, false},
    {"Shift+Y", NULL, look_from, {180, 0}, false},
    {"Z", "View from the top, bottom", look_from, {0, 90}, false},
    {"Shift+Z", NULL, look_from, {0, -90}, false},
    {"O", "Orthographic or perspective", toggle_projection, {0}, false},
    {"Home", "Back to the first view", first_camera, {0}, false},
    {"C", "The scene's next camera", next_camera, {0}, false},
    {"1", "Path traced, preview", set_mode, {OCT_MODE_PATH, 0}, false},
    {"2", NULL, set_mode, {OCT_MODE_PREVIEW, 0}, false},
    {"3", "Albedo, normal, depth, steps", set_mode, {OCT_MODE_ALBEDO, 0}, false},
    {"4", NULL, set_mode, {OCT_MODE_NORMAL, 0}, false},
    {"5", NULL, set_mode, {OCT_MODE_DEPTH, 0}, false},
    {"6", NULL, set_mode, {OCT_MODE_STEPS, 0}, false},
    {"P", "Save a screenshot", screenshot, {0}, false},
    {"F12", NULL, screenshot, {0}, false},
    {"Ctrl+R", "Reload the file", reload, {0}, false},
    {"F5", NULL, reload, {0}, false},
    {"Tab", "Hide or show the status", toggle_overlay, {0}, false},
    {"H", "This help", toggle_help, {0}, false},
    {"F1", NULL, toggle_help, {0}, false},
    {"Escape", "Close the help or a message", dismiss, {0}, false},
    {"Ctrl+Q", "Quit", quit, {0}, false},
};

static const action *const actions_end = actions + sizeof actions / sizeof *actions;

bool oct_action_run(oct_session *session, const char *input, bool is_repeat) {
    for (const action *row = actions; row < actions_end; row++)
        if (strcasecmp(row->input, input) == 0) {
            if (row->repeats || !is_repeat)
                row->run(session, row->with);
            return true;
        }
    return false;
}

static void append(char text[OCT_HELP_BYTES], const char *first, const char *second) {
    const size_t length = strlen(text);
    assert(length + strlen(first) + strlen(second) < OCT_HELP_BYTES);
    snprintf(text + length, OCT_HELP_BYTES - length, "%s%s", first, second);
}

void oct_action_help(char text[OCT_HELP_BYTES]) {
    text[0] = '\0';
    for (const action *row = actions; row < actions_end;) {
        const action *first = row++;
        append(text, first == actions ? "" : "\n", first->input);
        for (; row < actions_end && !row->help; row++)
            append(text, ",  ", row->input);
        append(text, "\t", first->help);
    }
}
