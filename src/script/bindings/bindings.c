#include "script/bindings/bindings.h"

#define DEFAULT_COLOR 0xc8c8c8U

static int dispatch(lua_State *lua) {
    const oct_call call = oct_call_begin(lua, lua_touserdata(lua, lua_upvalueindex(1)));
    return call.function->run(&call);
}

void oct_push_function(lua_State *lua, const oct_function *function) {
    lua_pushlightuserdata(lua, (void *)function);
    lua_insert(lua, -2);
    lua_pushcclosure(lua, dispatch, 2);
}

const void *oct_function_data(lua_State *lua, int index, const oct_function *function) {
    if (lua_tocfunction(lua, index) != dispatch)
        return NULL;
    lua_getupvalue(lua, index, 1);
    lua_getupvalue(lua, index, 2);
    const void *data = lua_touserdata(lua, -2) == function ? lua_touserdata(lua, -1) : NULL;
    lua_pop(lua, 2);
    return data;
}

void oct_open_bindings(lua_State *lua) {
    static const oct_function *const groups[] = {
        oct_color_functions,      oct_noise_functions,     oct_shape_functions,
        oct_terrain_functions,    oct_voxel_functions,     oct_history_functions,
        oct_import_functions,     oct_layer_functions,     oct_region_functions,
        oct_selection_functions,  oct_transform_functions, oct_measure_functions,
        oct_visibility_functions, oct_mask_functions,      oct_camera_functions,
        oct_lighting_functions,   oct_material_functions,  NULL,
    };
    for (size_t i = 0; groups[i]; i++) {
        for (const oct_function *function = groups[i]; function->name; function++) {
            if (function->properties) {
                oct_push_property_function(lua, function);
            } else {
                lua_pushnil(lua);
                oct_push_function(lua, function);
            }
            lua_setglobal(lua, function->name);
        }
    }
}

oct_mode oct_read_mode(const oct_call *call) {
    static const char *const modes[] = {[OCT_ADD] = "add",
                                        [OCT_CARVE] = "carve",
                                        [OCT_PAINT] = "paint",
                                        [OCT_INTERSECT] = "intersect",
                                        NULL};
    return (oct_mode)oct_arg_choice_or(call, "mode", modes, OCT_ADD);
}

oct_point oct_read_offset(const oct_call *call) {
    oct_point at = {{0}};
    if (oct_arg_is_given(call, "at"))
        oct_arg_integers(call, "at", 3, at.axis);
    return at;
}

oct_brush oct_read_brush_without_color(const oct_call *call) {
    oct_brush brush = {.mode = oct_read_mode(call), .value = DEFAULT_COLOR};
    if (!oct_arg_is_given(call, "material"))
        brush.kept_bits = oct_value_of(0, OCT_MAX_MATERIALS - 1);
    else if (brush.mode == OCT_ADD || brush.mode == OCT_PAINT)
        brush.value = oct_value_of(DEFAULT_COLOR, oct_arg_material(call, "material"));
    else
        oct_arg_known_material(call, "material"); // unused in this mode, but still checked
    return brush;
}

oct_brush oct_read_brush(const oct_call *call) {
    oct_brush brush = oct_read_brush_without_color(call);
    if (oct_arg_is_given(call, "color"))
        brush.value = oct_value_of(oct_arg_color(call, "color"), oct_value_material(brush.value));
    else
        brush.kept_bits |= oct_value_color(UINT32_MAX);
    if (brush.mode == OCT_PAINT && brush.kept_bits == UINT32_MAX)
        oct_call_fail(call, "painting needs 'color' or 'material'");
    return brush;
}

oct_work *oct_begin_work_unflushed(const oct_call *call) {
    oct_session *session = call->session;
    if (session->is_in_edit)
        oct_call_fail(call, "the voxels cannot be changed from within a shape's function");
    // A finalizer or a metamethod could have made the call's layer indices stale.
    if (session->scene->layer_count < call->layer_count)
        oct_call_fail(call, "a layer was removed while the arguments were read");
    oct_work *work = &session->work;
    work->held = oct_watchdog_hold(&session->watchdog);
    oct_session_limit_pool(session);
    work->scene = session->scene;
    work->context = oct_session_context(session);
    return work;
}

oct_work *oct_begin_work(const oct_call *call) {
    oct_flush_voxels(call);
    return oct_begin_work_unflushed(call);
}

void oct_end_work(const oct_call *call, bool ok) {
    oct_session *session = call->session;
    const oct_work *work = &session->work;
    // After a jump out of a shape's function, the Lua state must not be touched.
    if (session->watchdog.has_expired && !session->is_in_edit)
        session->watchdog.line = oct_running_line(call->lua, NULL);
    session->is_in_edit = false;
    oct_watchdog_resume(&session->watchdog, work->held);
    if (!ok && work->error.code == OCTRAY_NO_MEMORY)
        oct_call_fail_for_memory(call, work->error.message);
    if (!ok)
        oct_call_raise(call, &work->error);
}

void oct_record_step(const oct_call *call) {
    if (call->session->is_in_edit) // within shape{}, it is part of that call's step
        return;
    oct_call after = *call;
    after.layer_count = call->session->scene->layer_count;
    oct_work *work = oct_begin_work_unflushed(&after);
    oct_end_work(call, oct_history_record(call->session->history, work->scene, call->function->name,
                                          &work->error));
}

int oct_end_change(const oct_call *call, bool ok) {
    oct_end_work(call, ok);
    oct_record_step(call);
    return 0;
}

int oct_arg_layer(const oct_call *call, const char *key) {
    const oct_scene *scene = call->session->scene;
    const int type = oct_arg_push(call, key);
    lua_pop(call->lua, 1);
    if (type == LUA_TNUMBER)
        return (int)oct_arg_integer(call, key, 1, scene->layer_count) - 1;
    const char *names[OCT_MAX_LAYERS + 1];
    for (int i = 0; i < scene->layer_count; i++)
        names[i] = scene->layers[i].name;
    names[scene->layer_count] = NULL;
    return oct_arg_choice(call, key, names);
}

int oct_read_layer(const oct_call *call, int default_layer) {
    return oct_arg_is_given(call, "layer") ? oct_arg_layer(call, "layer") : default_layer;
}

int oct_read_layer_for(const oct_call *call, oct_mode mode) {
    return oct_read_layer(call, oct_default_layer(call->session->scene, mode));
}

int oct_change_voxels(const oct_call *call, int default_layer, oct_tree_change *change,
                      void *user) {
    const int layer = oct_read_layer(call, default_layer);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(
        call, oct_scene_change(work->scene, layer, change, user, &work->context, &work->error));
}

int oct_draw_shape(const oct_call *call, const oct_shape *shape) {
    const oct_brush brush = oct_read_brush(call);
    const int layer = oct_read_layer_for(call, brush.mode);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_scene_apply_shape(work->scene, layer, shape, brush,
                                                      &work->context, &work->error));
}
