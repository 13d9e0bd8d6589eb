// extrude_mask: PNG masks as voxels.
#include "script/bindings/bindings.h"

#include "io/image/mask.h"

#include <string.h>

enum { MAX_FILES = 100000 };

// Replaces the name on top of the stack with the file's path.
static const char *find_file(const oct_call *call, const char *key) {
    lua_State *lua = call->lua;
    if (lua_type(lua, -1) != LUA_TSTRING || strlen(lua_tostring(lua, -1)) != lua_rawlen(lua, -1)) {
        char what[32];
        snprintf(what, sizeof what, "'%s'", key);
        oct_call_reject(call, what, "a file's name, or a list of them");
    }
    oct_named_file file;
    oct_error error;
    if (!oct_session_find_file(call->session, lua_tostring(lua, -1), &file, &error))
        oct_call_raise(call, &error);
    lua_pop(lua, 1);
    return lua_pushstring(lua, file.path);
}

// Leaves a table on the stack, which owns the list and its paths.
static oct_path_list read_files(const oct_call *call, const char *key) {
    lua_State *lua = call->lua;
    const int type = oct_arg_push(call, key);
    const int given = lua_gettop(lua);
    size_t count = type != LUA_TNIL;
    if (type == LUA_TTABLE)
        count = (size_t)lua_rawlen(lua, given);
    if (count > MAX_FILES)
        oct_call_fail(call, "'%s' may list at most %d files", key, MAX_FILES);
    lua_newtable(lua);
    const char **paths = (const char **)lua_newuserdatauv(lua, count * sizeof *paths, 0);
    lua_rawseti(lua, -2, 0);
    for (size_t i = 0; i < count; i++) {
        if (type == LUA_TTABLE)
            lua_rawgeti(lua, given, (lua_Integer)i + 1);
        else
            lua_pushvalue(lua, given);
        paths[i] = find_file(call, key);
        lua_rawseti(lua, -2, (lua_Integer)i + 1);
    }
    lua_remove(lua, given);
    return (oct_path_list){paths, count};
}

static oct_mask_stack read_stack(const oct_call *call) {
    oct_mask_stack stack = {.at = oct_read_offset(call)};
    stack.has_axis = oct_arg_is_given(call, "axis");
    if (stack.has_axis)
        stack.axis = oct_arg_choice(call, "axis", oct_plane_axis_names);
    stack.thickness = (int32_t)oct_arg_integer_or(call, "thickness", 1, 2 * OCT_COORD_LIMIT, 0);
    if (oct_arg_is_given(call, "solid"))
        stack.options.solid =
            (oct_solid_pixels)(OCT_SOLID_OPAQUE +
                               oct_arg_choice(call, "solid", oct_solid_pixel_names));
    oct_arg_update_number(call, "threshold", OCT_LEAST_THRESHOLD, 255, &stack.options.threshold);
    stack.options.has_color = oct_arg_is_given(call, "color");
    stack.masks = read_files(call, "file");
    if (stack.masks.count == 0)
        oct_call_fail(call, "'file' is missing: it must be a PNG file's name, or a list of them");
    stack.united = read_files(call, "union");
    stack.intersected = read_files(call, "intersect");
    stack.subtracted = read_files(call, "subtract");
    return stack;
}

static int extrude_mask(const oct_call *call) {
    const oct_mask_stack stack = read_stack(call);
    const oct_brush brush =
        stack.options.has_color ? oct_read_brush(call) : oct_read_brush_without_color(call);
    const int layer = oct_read_layer_for(call, brush.mode);
    oct_work *work = oct_begin_work(call);
    oct_scene *scene = work->scene;
    const bool takes_units = scene->cell_size == 0 && oct_tree_voxel_count(&scene->voxels) == 0;
    oct_tree voxels = {.pool = scene->voxels.pool};
    double cell_size = 0;
    const bool ok =
        oct_extrude_masks(&voxels, &cell_size, &stack, brush.value, &work->context, &work->error) &&
        oct_scene_combine(scene, layer, &voxels, brush, &work->context, &work->error);
    if (ok && takes_units)
        scene->cell_size = cell_size;
    oct_tree_clear(&voxels);
    return oct_end_change(call, ok);
}

const oct_function oct_mask_functions[] = {
    {"extrude_mask", extrude_mask,
     OCT_NAMES("file", "thickness", "axis", "at", "solid", "threshold", "union", "intersect",
               "subtract", OCT_BRUSH_KEYS),
     .positions = OCT_NAMES("file")},
    {0},
};
