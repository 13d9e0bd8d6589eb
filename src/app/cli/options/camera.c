#include "app/cli/options/camera.h"

#include "app/cli/options/values.h"

#include <stdio.h>
#include <string.h>

static bool read_named_view(const cli_option *option, const char *text, void *field,
                            oct_error *error) {
    (void)option;
    const oct_view **view = field;
    *view = oct_view_named(text);
    return *view ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT, "'%s' is not one of " OCT_VIEW_NAMES, text);
}

#define FIELD(name) offsetof(cli_camera, name)

const cli_option cli_camera_options[] = {
    {"camera", "NAME", cli_read_text, FIELD(stored),
     .help = "a camera stored in the scene (default: its first, if it has any)"},
    {"view", "NAME", read_named_view, FIELD(named), .help = OCT_VIEW_NAMES},
    {"azimuth", "DEGREES", cli_read_number, FIELD(view.azimuth),
     .help = "go around the scene: 0 is its front, -y, and 90 is +x"},
    {"elevation", "DEGREES", cli_read_number, FIELD(view.elevation),
     .help = "look from above the horizon, -90 to 90"},
    {"zoom", "FACTOR", cli_read_number, FIELD(view.zoom), .help = "2 shows half as much"},
    {"eye", "X,Y,Z", cli_read_point, FIELD(view.eye), .help = "where the camera is; z is up"},
    {"target", "X,Y,Z", cli_read_point, FIELD(view.target),
     .help = "what it looks at (default: the scene's middle)"},
    {"fov", "DEGREES", cli_read_number, FIELD(view.fov), .help = "the vertical field of view"},
    {"ortho", "HEIGHT", cli_read_number, FIELD(view.ortho_height),
     .help = "orthographic, showing this height in voxels"},
    {"isometric", .offset = FIELD(isometric), .help = "orthographic, along the voxels' diagonal"},
    {"aperture", "VOXELS", cli_read_number, FIELD(view.aperture),
     .help = "the lens's diameter, for depth of field (default 0)"},
    {"focus", "VOXELS", cli_read_number, FIELD(view.focus),
     .help = "the distance that is sharp (default: the target's)"},
    {0},
};

bool cli_camera_check(const cli_camera *camera, oct_error *error) {
    const oct_view *view = &camera->view;
    if (view->fov.is_given && (view->ortho_height.is_given || camera->isometric))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--fov and --%s cannot be used together",
                        camera->isometric ? "isometric" : "ortho");
    if (camera->stored && camera->named)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--camera and --view cannot be used together");
    bool eye_is_target = view->eye.is_given && view->target.is_given;
    for (int axis = 0; axis < 3; axis++)
        eye_is_target &= view->eye.value[axis] == view->target.value[axis];
    if (eye_is_target)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--eye and --target are the same point");
    return oct_view_check(view, error);
}

static bool fail_no_camera(const oct_scene *scene, const char *name, oct_error *error) {
    oct_fail(error, OCTRAY_BAD_ARGUMENT, "no camera is named '%s': the scene has%s", name,
             scene->camera_count > 0 ? "" : " none");
    for (int i = 0; i < scene->camera_count; i++) {
        const size_t used = strlen(error->message);
        snprintf(error->message + used, sizeof error->message - used, "%s '%s'", i > 0 ? "," : "",
                 scene->cameras[i].name);
    }
    return false;
}

bool cli_camera_view(const cli_camera *camera, const oct_scene *scene, oct_view *view,
                     oct_error *error) {
    static const oct_view framing = {0};
    const oct_view *base = scene->camera_count > 0 ? &scene->cameras[0].view : &framing;
    if (camera->stored)
        base = oct_scene_find_camera(scene, camera->stored);
    else if (camera->named)
        base = camera->named;
    else if (camera->view.eye.is_given && camera->view.target.is_given)
        base = &framing; // a whole camera of the user's own takes no lens from the scene's
    if (!base)
        return fail_no_camera(scene, camera->stored, error);
    oct_view changes = camera->view;
    if (camera->isometric)
        changes.projection = OCT_ISOMETRIC;
    *view = oct_view_merge(base, &changes);
    return true;
}
