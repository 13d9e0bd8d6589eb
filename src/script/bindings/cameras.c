// camera.
#include "script/bindings/bindings.h"

#define LEAST 0.001

static oct_optional_number read_number(const oct_call *call, const char *key, double low,
                                       double high) {
    oct_optional_number number = {.is_given = oct_arg_is_given(call, key)};
    oct_arg_update_number(call, key, low, high, &number.value);
    return number;
}

static oct_optional_point read_point(const oct_call *call, const char *key) {
    oct_optional_point point = {.is_given = oct_arg_is_given(call, key)};
    if (point.is_given)
        oct_arg_numbers(call, key, 3, point.value);
    return point;
}

static oct_projection read_projection(const oct_call *call) {
    static const char *const names[] = {"perspective", "orthographic", "isometric", NULL};
    static const oct_projection projections[] = {OCT_PERSPECTIVE, OCT_ORTHOGRAPHIC, OCT_ISOMETRIC};
    if (!oct_arg_is_given(call, "projection"))
        return OCT_PROJECTION_UNSET;
    return projections[oct_arg_choice(call, "projection", names)];
}

static int set_camera(const oct_call *call) {
    char name[OCT_MAX_NAME_BYTES] = "default";
    if (oct_arg_is_given(call, "name"))
        oct_arg_text(call, "name", name, sizeof name);
    oct_arg_exclude(call, "fov", "ortho");
    oct_arg_exclude(call, "eye", "azimuth");
    oct_arg_exclude(call, "eye", "elevation");
    const oct_view view = {
        .projection = read_projection(call),
        .eye = read_point(call, "eye"),
        .target = read_point(call, "target"),
        .azimuth = read_number(call, "azimuth", -100000, 100000),
        .elevation = read_number(call, "elevation", -90, 90),
        .zoom = read_number(call, "zoom", LEAST, 100000),
        .fov = read_number(call, "fov", LEAST, 179),
        .ortho_height = read_number(call, "ortho", LEAST, OCT_SHAPE_LIMIT),
        .aperture = read_number(call, "aperture", 0, OCT_SHAPE_LIMIT),
        .focus = read_number(call, "focus", LEAST, OCT_SHAPE_LIMIT),
    };
    const double *eye = view.eye.value, *target = view.target.value;
    if (view.eye.is_given && view.target.is_given && eye[0] == target[0] && eye[1] == target[1] &&
        eye[2] == target[2])
        oct_call_fail(call, "'eye' and 'target' must be different points");
    oct_flush_voxels(call);
    oct_error error;
    if (!oct_scene_set_camera(call->session->scene, name, &view, &error))
        oct_call_fail(call, "%s", error.message);
    oct_record_step(call);
    return 0;
}

const oct_function oct_camera_functions[] = {
    {"camera", set_camera,
     OCT_NAMES("name", "projection", "eye", "target", "azimuth", "elevation", "zoom", "fov",
               "ortho", "aperture", "focus"),
     OCT_NAMES("name")},
    {0},
};
