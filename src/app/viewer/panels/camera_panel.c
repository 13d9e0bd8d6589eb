// The cameras that the scene stores, and the lens of the view.
#include "app/editor/commands/commands.h"
#include "app/editor/pick.h"
#include "app/viewer/panels/state.h"
#include "base/vec3.h"

#include <math.h>

static void describe(const void *user, int index, oct_list_row *row) {
    const oct_stored_camera *camera = &((const oct_scene *)user)->cameras[index];
    memcpy(row->name, camera->name, sizeof camera->name);
    if (index == 0)
        snprintf(row->detail, sizeof row->detail, "default");
    row->icon = OCT_ICON_VIDEO;
    row->can_rename = true;
}

static void lay_out_list(oct_panels *panels, oct_app *app, const oct_scene *scene) {
    const oct_list list = {
        "cameras",
        scene->camera_count,
        panels->camera,
        oct_list_height(scene->camera_count, 5, 9),
        .can_reorder = true,
        .when_empty = "Save a view to come back to it, or to render from it. The first in the "
                      "list is the one that the scene opens with.",
        .describe = describe,
        .user = scene};
    const oct_list_event event = oct_list_lay_out(&panels->cameras, &list);
    if (event.action == OCT_LIST_CHOOSE) {
        panels->camera = event.index;
        oct_app_show_view(app, &scene->cameras[event.index].view);
    } else if (event.action == OCT_LIST_RENAME) {
        oct_editor_rename_camera(app->editor, event.index, panels->cameras.name);
    } else if (event.action == OCT_LIST_MOVE) {
        oct_editor_move_camera(app->editor, event.index, event.place);
        panels->camera = event.place;
    }
}

static void lay_out_buttons(oct_panels *panels, oct_app *app, const oct_scene *scene) {
    const oct_view view = oct_camera_to_view(&app->orbit.camera);
    const int chosen = panels->camera;
    const bool is_chosen = chosen < scene->camera_count;
    if (oct_form_button("Save this view", 0, scene->camera_count < OCT_MAX_CAMERAS, NULL)) {
        oct_editor_add_camera(app->editor, &view);
        panels->camera = scene->camera_count;
    }
    oct_form_align_icons(3);
    if (oct_form_icon_button("Update", OCT_ICON_ROTATE, is_chosen,
                             "Gives the chosen camera the present view and lens."))
        oct_editor_update_camera(app->editor, chosen, &view);
    if (oct_form_icon_button("Rename", OCT_ICON_PENCIL, is_chosen, "Or double-click its name."))
        oct_list_start_renaming(&panels->cameras, chosen, scene->cameras[chosen].name);
    if (oct_form_icon_button("Delete", OCT_ICON_TRASH, is_chosen, NULL)) {
        oct_editor_delete_camera(app->editor, chosen);
        panels->camera -= chosen > 0 && chosen == scene->camera_count - 1;
    }
}

// The eye moves too, so that what is at the target keeps its size and stays as sharp.
static void set_field_of_view(oct_view *view, const oct_camera *camera, double degrees) {
    const double distance = oct_camera_distance(camera);
    const double retreat = distance * (camera->half_height / tan(degrees * OCT_PI / 360) - 1);
    for (int axis = 0; axis < 3; axis++)
        view->eye.value[axis] -= retreat * camera->forward[axis];
    view->fov.value = degrees;
    view->focus.value = fmax(view->focus.value + retreat, 1);
}

static void focus_on_middle(oct_app *app, oct_view *view) {
    const oct_pointer middle = {{app->orbit.camera, 2, 2, 1}, .x = 1, .y = 1};
    const oct_pick pick = oct_editor_pick(app->editor, &middle);
    if (pick.kind == OCT_PICK_NOTHING)
        oct_editor_notify(app->editor, false, "There is nothing in the middle of the view");
    else
        view->focus.value = fmax(pick.distance, 1);
}

// The range of the property's slider is multiplied by `scale`. `format` replaces its own, if given.
static bool lens_slider(const char *name, float scale, const char *format, float *value) {
    oct_property_control slider = oct_property_find(&oct_view_properties, name)->control;
    slider.min *= scale;
    slider.max *= scale;
    slider.format = format ? format : slider.format;
    return oct_form_slider(&slider, value);
}

static void lay_out_lens(oct_app *app) {
    static const char *const projections[] = {"Perspective", "Orthographic"};
    int projection = app->orbit.camera.is_orthographic;
    if (oct_ui_segments("projection", &projection, projections, 2, oct_ui_room().x))
        oct_orbit_toggle_projection(&app->orbit);

    const oct_camera *camera = &app->orbit.camera;
    oct_view view = oct_camera_to_view(camera);
    const float distance = (float)oct_camera_distance(camera);
    float fov = (float)view.fov.value, aperture = (float)view.aperture.value,
          focus = (float)view.focus.value;
    oct_ui_begin_disabled(camera->is_orthographic);
    bool is_changed = lens_slider("fov", 1, camera->is_orthographic ? "none" : NULL, &fov);
    oct_ui_end_disabled();
    if (is_changed)
        set_field_of_view(&view, camera, fov);

    oct_form_heading("Depth of field");
    if (lens_slider("aperture", distance, aperture > 0 ? NULL : "%.2f (off)", &aperture)) {
        view.aperture.value = aperture;
        is_changed = true;
    }
    oct_ui_begin_disabled(aperture == 0);
    if (lens_slider("focus", distance, NULL, &focus)) {
        view.focus.value = focus;
        is_changed = true;
    }
    oct_ui_property("");
    if (oct_form_button("Focus on the middle", oct_ui_room().x, true, NULL)) {
        focus_on_middle(app, &view);
        is_changed = true;
    }
    oct_ui_end_disabled();
    if (is_changed && oct_view_check(&view, &(oct_error){0}))
        oct_app_show_view(app, &view);
}

void oct_camera_panel_lay_out(oct_panels *panels, oct_app *app) {
    const oct_scene *scene = oct_panels_scene(panels, app);
    lay_out_list(panels, app, scene);
    lay_out_buttons(panels, app, scene);
    oct_form_heading("Lens");
    lay_out_lens(app);
}
