// The axis gizmo. A click on the end of an axis views the scene from there, and a drag orbits.
#include "app/viewer/chrome/chrome.h"

#include <math.h>
#include <stdlib.h>

enum { ARM = 32, KNOB = 9, MARGIN = 8, CLICK_SLACK = 3, END_COUNT = 6 }; // lengths in points

#define DEGREES_PER_POINT 0.8

typedef struct axis_end {
    int axis;
    bool is_positive;
    oct_xy position;
    double depth;
} axis_end;

static int farther_first(const void *a, const void *b) {
    const double first = ((const axis_end *)a)->depth, second = ((const axis_end *)b)->depth;
    return (first < second) - (first > second);
}

static void place_ends(const oct_camera *camera, oct_xy middle, axis_end ends[END_COUNT]) {
    for (int i = 0; i < END_COUNT; i++) {
        const int axis = i / 2;
        const float arm = oct_ui_px(i % 2 ? ARM : -ARM);
        ends[i] = (axis_end){
            axis,
            i % 2,
            {middle.x + arm * (float)camera->right[axis], middle.y - arm * (float)camera->up[axis]},
            arm * camera->forward[axis]};
    }
    qsort(ends, END_COUNT, sizeof *ends, farther_first);
}

static float distance(oct_xy a, oct_xy b) {
    return hypotf(a.x - b.x, a.y - b.y);
}

static void draw_end(const axis_end *end, oct_xy middle, bool is_hovered) {
    static const char *const letters[] = {"X", "Y", "Z"};
    const oct_ui_color color = oct_ui_axis_color(end->axis);
    const float radius = oct_ui_px(end->is_positive ? KNOB : KNOB - 1);
    if (end->is_positive)
        oct_ui_draw_line(middle, end->position, color, oct_ui_px(2));
    else
        oct_ui_draw_circle(end->position, radius, OCT_UI_RAISED, 0);
    oct_ui_draw_circle(end->position, radius,
                       end->is_positive ? color : oct_ui_with_alpha(color, 0x60), 0);
    if (is_hovered || !end->is_positive)
        oct_ui_draw_circle(end->position, radius, is_hovered ? OCT_UI_WHITE : color, oct_ui_px(1));
    if (!end->is_positive)
        return;
    oct_ui_draw_bold_text(
        (oct_rect){end->position.x - radius, end->position.y - radius, 2 * radius, 2 * radius},
        0.5F, is_hovered ? OCT_UI_WHITE : OCT_UI_WELL, letters[end->axis]);
}

// An end that faces the eye hides the opposite one, so a click on it chooses that one.
static const oct_action *view_from(const axis_end *end) {
    static const char *const labels[3][2] = {
        {"Left", "Right"}, {"Front", "Back"}, {"Bottom", "Top"}};
    const bool faces_eye = end->depth < -0.999 * oct_ui_px(ARM);
    return oct_action_labelled(labels[end->axis][end->is_positive != faces_eye]);
}

static void follow_drag(oct_chrome *chrome, oct_orbit *orbit) {
    const oct_xy pointer = oct_ui_pointer(), anchor = chrome->gizmo_pointer;
    if (!chrome->is_gizmo_held) {
        chrome->is_gizmo_dragged = false;
        chrome->gizmo_pointer = pointer;
    } else if (distance(pointer, anchor) >
               (chrome->is_gizmo_dragged ? 0 : oct_ui_px(CLICK_SLACK))) {
        const double rate = DEGREES_PER_POINT * ARM / oct_ui_px(ARM);
        oct_orbit_turn(orbit, orbit->camera.target, rate * (anchor.x - pointer.x),
                       rate * (pointer.y - anchor.y));
        chrome->is_gizmo_dragged = true;
        chrome->gizmo_pointer = pointer;
    }
}

bool oct_lay_out_gizmo(oct_chrome *chrome, oct_app *app) {
    const oct_rect viewport = chrome->viewport;
    const float radius = oct_ui_px(ARM + KNOB + 2), inset = radius + oct_ui_px(MARGIN);
    if (fminf(viewport.width, viewport.height) < 4 * inset)
        return false;
    const oct_xy middle = {viewport.x + viewport.width - inset, viewport.y + inset};
    oct_ui_set_cursor((oct_xy){middle.x - radius, middle.y - radius});
    const bool is_clicked = oct_ui_hot_spot("Gizmo", (oct_xy){2 * radius, 2 * radius});
    const bool is_held = oct_ui_item_is_active(), is_hovered = oct_ui_item_is_hovered();
    if (is_held)
        follow_drag(chrome, &app->orbit);
    chrome->is_gizmo_held = is_held;

    axis_end ends[END_COUNT];
    place_ends(&app->orbit.camera, middle, ends);
    const axis_end *chosen = NULL;
    for (int i = 0; is_hovered && i < END_COUNT; i++)
        if (distance(ends[i].position, oct_ui_pointer()) <= oct_ui_px(KNOB + 1))
            chosen = &ends[i];
    oct_ui_draw_circle(middle, radius,
                       oct_ui_with_alpha(OCT_UI_WELL, is_hovered || is_held ? 0xA0 : 0x60), 0);
    for (int i = 0; i < END_COUNT; i++)
        draw_end(&ends[i], middle, chosen == &ends[i]);
    if (chosen) {
        const oct_action *action = view_from(chosen);
        char shortcut[OCT_INPUT_BYTES];
        oct_ui_tooltip(action->label, oct_action_shortcut(action, shortcut), NULL);
        if (is_clicked && !chrome->is_gizmo_dragged)
            action->run(app, action);
    }
    return is_hovered || is_held;
}
