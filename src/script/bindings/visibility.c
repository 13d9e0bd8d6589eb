// Line of sight, and the field of view.
#include "script/bindings/bindings.h"

#include "measure/visibility/line_of_sight.h"
#include "measure/visibility/viewshed.h"

#define VIEW_KEYS "eye", "target", "cone", "range"

typedef struct sight_request {
    int layer;
    oct_segment_ends ends;
    oct_sight_result sight;
} sight_request;

static bool trace_segment(oct_session *session, void *user, const oct_context *context,
                          oct_error *error) {
    (void)context;
    sight_request *request = user;
    oct_snapshot snapshot;
    if (!oct_snapshot_take(&snapshot, oct_scene_voxels(session->scene, request->layer), error))
        return false;
    request->sight = oct_line_of_sight(&snapshot, &request->ends);
    oct_snapshot_release(&snapshot);
    return true;
}

static int line_of_sight(const oct_call *call) {
    lua_State *lua = call->lua;
    sight_request request = {0};
    oct_arg_numbers(call, "from", 3, request.ends.from);
    oct_arg_numbers(call, "to", 3, request.ends.to);
    request.layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_flush_voxels(call);
    oct_run_guarded(call, trace_segment, &request);
    lua_pushboolean(lua, request.sight.is_clear);
    if (request.sight.is_clear)
        return 1;
    lua_createtable(lua, 0, 4);
    oct_push_point(lua, request.sight.blocker.voxel);
    lua_setfield(lua, -2, "at");
    lua_pushnumber(lua, request.sight.distance);
    lua_setfield(lua, -2, "distance");
    lua_pushstring(lua, oct_face_name(request.sight.blocker.face));
    lua_setfield(lua, -2, "face");
    oct_push_color(lua, oct_value_color(request.sight.blocker.value));
    lua_setfield(lua, -2, "color");
    return 2;
}

static oct_viewpoint read_viewpoint(const oct_call *call) {
    oct_viewpoint viewpoint = {.threads = call->session->options.mesh.threads};
    oct_arg_numbers(call, "eye", 3, viewpoint.eye);
    oct_arg_update_number(call, "range", OCT_MIN_RANGE_OR_CONE, OCT_SIGHT_LIMIT, &viewpoint.range);
    if (oct_arg_is_given(call, "cone") || oct_arg_is_given(call, "target")) {
        viewpoint.cone = oct_arg_number(call, "cone", OCT_MIN_RANGE_OR_CONE, 360);
        oct_arg_numbers(call, "target", 3, viewpoint.target);
    }
    return viewpoint;
}

static bool keep_in_view(oct_tree *tree, void *viewpoint, const oct_context *context,
                         oct_error *error) {
    return oct_select_visible(tree, tree, viewpoint, context, error);
}

static int viewshed(const oct_call *call) {
    oct_viewpoint viewpoint = read_viewpoint(call);
    oct_change_voxels(call, OCT_WHOLE_SCENE, keep_in_view, &viewpoint);
    return 0;
}

static int select_viewshed(const oct_call *call) {
    oct_viewpoint viewpoint = read_viewpoint(call);
    oct_select_voxels(call, keep_in_view, &viewpoint);
    return 0;
}

const oct_function oct_visibility_functions[] = {
    {"line_of_sight", line_of_sight, .keys = OCT_NAMES("from", "to", "layer")},
    {"viewshed", viewshed, .keys = OCT_NAMES(VIEW_KEYS, "layer")},
    {"select_viewshed", select_viewshed, .keys = OCT_NAMES(VIEW_KEYS, OCT_SELECT_KEYS)},
    {0},
};
