// Line of sight, and the field of view.
#include "script/bindings/bindings.h"

#include "measure/visibility/line_of_sight.h"
#include "measure/visibility/viewshed.h"

#define VIEW_KEYS "eye", "target", "cone", "range"

static int line_of_sight(const oct_call *call) {
    lua_State *lua = call->lua;
    oct_segment_ends ends = {0};
    oct_arg_numbers(call, "from", 3, ends.from);
    oct_arg_numbers(call, "to", 3, ends.to);
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    oct_snapshot snapshot;
    oct_sight_result sight = {0};
    const bool ok =
        oct_snapshot_take(&snapshot, oct_scene_voxels(work->scene, layer), &work->error);
    if (ok) {
        sight = oct_line_of_sight(&snapshot, &ends);
        oct_snapshot_release(&snapshot);
    }
    oct_end_work(call, ok);
    lua_pushboolean(lua, sight.is_clear);
    if (sight.is_clear)
        return 1;
    lua_createtable(lua, 0, 4);
    oct_push_point(lua, sight.blocker.voxel);
    lua_setfield(lua, -2, "at");
    lua_pushnumber(lua, sight.distance);
    lua_setfield(lua, -2, "distance");
    lua_pushstring(lua, oct_face_name(sight.blocker.face));
    lua_setfield(lua, -2, "face");
    oct_push_color(lua, oct_value_color(sight.blocker.value));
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
    return oct_change_voxels(call, OCT_WHOLE_SCENE, keep_in_view, &viewpoint);
}

static int select_viewshed(const oct_call *call) {
    oct_viewpoint viewpoint = read_viewpoint(call);
    return oct_select_voxels(call, keep_in_view, &viewpoint);
}

const oct_function oct_visibility_functions[] = {
    {"line_of_sight", line_of_sight, .keys = OCT_NAMES("from", "to", "layer")},
    {"viewshed", viewshed, .keys = OCT_NAMES(VIEW_KEYS, "layer")},
    {"select_viewshed", select_viewshed, .keys = OCT_NAMES(VIEW_KEYS, OCT_SELECT_KEYS)},
    {0},
};
