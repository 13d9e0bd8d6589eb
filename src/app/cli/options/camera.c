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
    {CLI_PROPERTY_OPTIONS(oct_view_properties, FIELD(view)), .is_checked_later = true},
    {"isometric", .offset = FIELD(isometric), .help = "orthographic, along the voxels' diagonal",
     .before = "aperture"},
    {0},
};

static oct_view given_view(const cli_camera *camera) {
    oct_view view = {.projection = camera->isometric ? OCT_ISOMETRIC : OCT_PROJECTION_UNSET};
    cli_apply_properties(&camera->view, &oct_view_properties, &view);
    return view;
}

bool cli_camera_check(const cli_camera *camera, oct_error *error) {
    const oct_view view = given_view(camera);
    if (view.fov.is_given && (view.ortho_height.is_given || camera->isometric))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--fov and --%s cannot be used together",
                        camera->isometric ? "isometric" : "ortho");
    if (camera->stored && camera->named)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--camera and --view cannot be used together");
    if (oct_view_eye_is_target(&view))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--eye and --target are the same point");
    return oct_view_check(&view, error);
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
    const oct_view changes = given_view(camera);
    const oct_view *base = scene->camera_count > 0 ? &scene->cameras[0].view : &framing;
    if (camera->stored)
        base = oct_scene_find_camera(scene, camera->stored);
    else if (camera->named)
        base = camera->named;
    else if (changes.eye.is_given && changes.target.is_given)
        base = &framing; // with both given, the scene's camera is not used
    if (!base)
        return fail_no_camera(scene, camera->stored, error);
    *view = oct_view_merge(base, &changes);
    return true;
}
