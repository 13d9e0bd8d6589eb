// camera{}, which stores a view in the scene.
#include "script/bindings/bindings.h"

static int set_camera(const oct_call *call) {
    char name[OCT_MAX_NAME_BYTES] = "default";
    if (oct_arg_is_given(call, "name"))
        oct_arg_text(call, "name", name, sizeof name);
    oct_arg_exclude(call, "fov", "ortho");
    oct_arg_exclude(call, "eye", "azimuth");
    oct_arg_exclude(call, "eye", "elevation");
    oct_view view = {0};
    oct_read_properties(call, &view);
    if (oct_view_eye_is_target(&view))
        oct_call_fail(call, "'eye' and 'target' must be different points");
    oct_flush_voxels(call);
    oct_error error;
    if (!oct_scene_set_camera(call->session->scene, name, &view, &error))
        oct_call_raise(call, &error);
    oct_record_step(call);
    return 0;
}

const oct_function oct_camera_functions[] = {
    {"camera", set_camera, OCT_KEYS_IN_ORDER("name"), .properties = &oct_view_properties},
    {0},
};
