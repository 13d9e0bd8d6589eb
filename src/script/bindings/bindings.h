// The functions that scripts call. Each group has a file with a table of them; to add a group, list
// its table here and in bindings.c.
#ifndef OCT_SCRIPT_BINDINGS_BINDINGS_H
#define OCT_SCRIPT_BINDINGS_BINDINGS_H

#include "edit/connected.h"
#include "scene/change.h"
#include "script/arguments.h"

// Each ends with a zeroed row.
extern const oct_function oct_color_functions[], oct_noise_functions[], oct_shape_functions[],
    oct_terrain_functions[], oct_voxel_functions[], oct_history_functions[], oct_import_functions[],
    oct_layer_functions[], oct_region_functions[], oct_selection_functions[],
    oct_transform_functions[], oct_measure_functions[], oct_visibility_functions[],
    oct_mask_functions[], oct_camera_functions[], oct_lighting_functions[],
    oct_material_functions[];

void oct_open_bindings(lua_State *lua);
// Pushes a function whose second upvalue is the value that it pops.
void oct_push_function(lua_State *lua, const oct_function *function);
// That upvalue, a userdata, if the value at `index` is a closure of `function`. Otherwise NULL.
const void *oct_function_data(lua_State *lua, int index, const oct_function *function);
// Pushes a function that has `properties`.
void oct_push_property_function(lua_State *lua, const oct_function *function);
// Sets those of the function's properties that the call gives, and leaves the others.
void oct_read_properties(const oct_call *call, void *owner);

// ---- What groups share

// The settings of a function that noise{} or ramp{} made, or NULL. Evaluating it in C saves a call
// through Lua for each of a terrain's millions of columns.
typedef struct oct_scaled_noise oct_scaled_noise;
typedef struct oct_ramp oct_ramp;
const oct_scaled_noise *oct_to_noise(lua_State *lua, int index);
const oct_ramp *oct_to_ramp(lua_State *lua, int index);
double oct_scaled_noise_at(const oct_scaled_noise *settings, double x, double y, double z);
uint32_t oct_ramp_at(const oct_ramp *ramp, double position);

// The keys that oct_read_brush and oct_read_layer read.
#define OCT_BRUSH_KEYS "color", "material", "mode", "layer"

// The call's 'mode', or OCT_ADD.
oct_mode oct_read_mode(const oct_call *call);
// Its 'from' and 'to'.
oct_box oct_read_box(const oct_call *call);
// Its 'at' in whole voxels, or zeros.
oct_point oct_read_offset(const oct_call *call);
// Its 'connectivity', or OCT_BY_FACE.
oct_connectivity oct_read_connectivity(const oct_call *call);
void oct_push_point(lua_State *lua, oct_point point);
// Pushes two corners, or nil for an empty box. Returns how many values that is.
int oct_push_bounds(lua_State *lua, oct_box bounds);
// The mode and material, and the colour unless the caller reads that itself.
oct_brush oct_read_brush(const oct_call *call);
oct_brush oct_read_brush_without_color(const oct_call *call);
// The index of a layer, which is given by its name or by its position, from 1.
int oct_arg_layer(const oct_call *call, const char *key);
// The call's 'layer', or else `default_layer`: an index or OCT_WHOLE_SCENE.
int oct_read_layer(const oct_call *call, int default_layer);
// Its 'layer', or else the one that an edit in this mode goes to by default.
int oct_read_layer_for(const oct_call *call, oct_mode mode);
// The scene's index for a material or a preset's name. It is added if need be.
uint32_t oct_arg_material(const oct_call *call, const char *key);
// The same without adding it: one that the scene lacks gets an index that no voxel has.
int oct_arg_known_material(const oct_call *call, const char *key);
void oct_push_material(lua_State *lua, const oct_material *material);

// Writes the batched voxel() calls to the scene. Call it before reading or changing the voxels.
void oct_flush_voxels(const oct_call *call);
// The same at the end of a chunk, as a lua_CFunction.
int oct_finish_voxels(lua_State *lua);

// Library code runs between oct_begin_work and oct_end_work, with the watchdog's jump held off.
// Read all arguments first: nothing between the two may raise a Lua error.
oct_work *oct_begin_work(const oct_call *call);
// The same, without first calling oct_flush_voxels.
oct_work *oct_begin_work_unflushed(const oct_call *call);
// Raises the work's error unless it is `ok`.
void oct_end_work(const oct_call *call, bool ok);
// Records what the call has changed as one undo step.
void oct_record_step(const oct_call *call);

// The functions below that return an int return 0, for a Lua function that has no results.

// oct_end_work, and then oct_record_step.
int oct_end_change(const oct_call *call, bool ok);
// Applies an edit of one tree (see oct_scene_change) to the call's layer or `default_layer`.
int oct_change_voxels(const oct_call *call, int default_layer, oct_tree_change *change, void *user);
// Applies a shape as the call's OCT_BRUSH_KEYS ask.
int oct_draw_shape(const oct_call *call, const oct_shape *shape);

// The keys that oct_select_voxels reads.
#define OCT_SELECT_KEYS "mode", "layer"
// Selects the voxels that `filter` keeps in a copy of the scene's, or all if it is NULL.
int oct_select_voxels(const oct_call *call, oct_tree_change *filter, void *user);

typedef struct oct_selected {
    uint64_t count;
    oct_box bounds;
} oct_selected;

// The solid voxels of the call's 'layer', or else the visible ones, within the selection.
oct_selected oct_measure_selected(const oct_call *call);

#endif
