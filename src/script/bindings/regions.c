// Flood fill, selecting and replacing by colour, dilate, erode, hollow, crop and extrude.
#include "script/bindings/bindings.h"

#include "edit/extrude.h"
#include "edit/morphology.h"
#include "edit/recolor.h"

#include <math.h>

enum { RANGE_WIDTH = 2 * OCT_COORD_LIMIT + 1 };

#define FLOOD_KEYS "at", "connectivity", "through", "tolerance", "from", "to"

static int change(const oct_call *call, oct_tree_change *apply, void *user) {
    return oct_change_voxels(call, OCT_WHOLE_SCENE, apply, user);
}

static int read_tolerance(const oct_call *call) {
    return (int)oct_arg_integer_or(call, "tolerance", 0, 255, 0);
}

// ---- Floods

oct_connectivity oct_read_connectivity(const oct_call *call) {
    if (!oct_arg_is_given(call, "connectivity"))
        return OCT_BY_FACE;
    double count = 0;
    oct_arg_push(call, "connectivity");
    if (!oct_to_number(call->lua, 6, 26, &count) || (count != 6 && count != 18 && count != 26))
        oct_call_reject(call, "'connectivity'", "6, 18 or 26");
    lua_pop(call->lua, 1);
    return count == 6 ? OCT_BY_FACE : count == 18 ? OCT_BY_EDGE : OCT_BY_VERTEX;
}

// The flood may point to `within`.
static oct_flood read_flood(const oct_call *call, bool defaults_to_color, oct_box *within) {
    double at[3];
    oct_arg_numbers(call, "at", 3, at);
    oct_flood flood = {.connectivity = oct_read_connectivity(call)};
    for (int axis = 0; axis < 3; axis++)
        flood.seed.axis[axis] = (int32_t)floor(at[axis]);

    const bool has_tolerance = oct_arg_is_given(call, "tolerance");
    flood.tolerance = read_tolerance(call);
    flood.same_color = oct_arg_choice_or(call, "through", OCT_NAMES("solid", "color"),
                                         defaults_to_color || has_tolerance) == 1;
    if (has_tolerance && !flood.same_color)
        oct_call_fail(call, "'tolerance' needs through = \"color\"");

    if (oct_arg_is_given(call, "from") || oct_arg_is_given(call, "to")) {
        *within = oct_read_box(call);
        flood.within = within;
        if (!oct_box_holds(*within, flood.seed))
            oct_call_fail(call, "'at' must lie in the box from 'from' to 'to'");
    }
    return flood;
}

typedef struct flood_request {
    oct_flood flood;
    oct_brush brush;
} flood_request;

static bool fill_tree(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const flood_request *request = user;
    if (request->brush.kept_bits != UINT32_MAX || !oct_tree_get(tree, request->flood.seed, NULL))
        return oct_flood_fill(tree, &request->flood, request->brush, context, error);
    return oct_fail(error, OCTRAY_SCRIPT_FAILED,
                    "'at' is solid, and painting needs 'color' or 'material'");
}

static int flood_fill(const oct_call *call) {
    oct_box within;
    flood_request request = {.flood = read_flood(call, true, &within)};
    request.brush = oct_read_brush(call);
    return change(call, fill_tree, &request);
}

static bool keep_flooded(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const oct_flood *flood = user;
    return oct_tree_get(tree, flood->seed, NULL)
               ? oct_select_connected(tree, tree, flood, context, error)
               : oct_select_cavity(tree, tree, flood, context, error);
}

static int select_connected(const oct_call *call) {
    oct_box within;
    oct_flood flood = read_flood(call, false, &within);
    return oct_select_voxels(call, keep_flooded, &flood);
}

// ---- By colour

// A colour, a material or both. The caller reads the material.
static oct_match read_color(const oct_call *call, const char *color_key, const char *material_key) {
    oct_match match = {.by_color = oct_arg_is_given(call, color_key),
                       .by_material = oct_arg_is_given(call, material_key)};
    if (!match.by_color && !match.by_material)
        oct_call_fail(call, "'%s' or '%s' is missing", color_key, material_key);
    match.value = oct_value_of(match.by_color ? oct_arg_color(call, color_key) : 0, 0);
    return match;
}

static oct_match read_match(const oct_call *call, const char *color_key, const char *material_key) {
    oct_match match = read_color(call, color_key, material_key);
    const int material = match.by_material ? oct_arg_known_material(call, material_key) : 0;
    match.matches_none = material == call->session->scene->material_count;
    if (!match.matches_none)
        match.value = oct_value_of(match.value, (uint32_t)material);
    match.tolerance = read_tolerance(call);
    if (match.tolerance && !match.by_color)
        oct_call_fail(call, "'tolerance' needs '%s'", color_key);
    return match;
}

static bool keep_matching(oct_tree *tree, void *match, const oct_context *context,
                          oct_error *error) {
    return oct_select_matching(tree, tree, match, context, error);
}

static int select_color(const oct_call *call) {
    oct_match match = read_match(call, "color", "material");
    return oct_select_voxels(call, keep_matching, &match);
}

static int replace_color(const oct_call *call) {
    const oct_match match = read_match(call, "from", "from_material");
    const oct_match paint = read_color(call, "to", "to_material");
    const uint32_t material = paint.by_material ? oct_arg_material(call, "to_material") : 0;
    const oct_brush brush = {.value = oct_value_of(paint.value, material),
                             .kept_bits =
                                 oct_value_of(paint.by_color ? 0 : oct_value_color(UINT32_MAX),
                                              paint.by_material ? 0 : OCT_MAX_MATERIALS - 1)};
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_scene_replace_matching(work->scene, layer, &match, brush,
                                                           &work->context, &work->error));
}

// ---- Growing and shrinking

static int grow(const oct_call *call, oct_tree_growth *apply, void *user) {
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(
        call, oct_scene_grow(work->scene, layer, apply, user, &work->context, &work->error));
}

typedef struct structuring_element {
    int32_t radius;
    oct_neighborhood neighborhood;
} structuring_element;

static structuring_element read_element(const oct_call *call, const char *radius_key,
                                        int min_radius) {
    structuring_element by = {
        .radius = (int32_t)oct_arg_integer_or(call, radius_key, min_radius, RANGE_WIDTH, 1)};
    by.neighborhood =
        (oct_neighborhood)oct_arg_choice_or(call, "neighborhood", OCT_NAMES("face", "box"), 0);
    return by;
}

static bool dilate_tree(oct_tree *tree, const oct_tree *among, void *user,
                        const oct_context *context, oct_error *error) {
    const structuring_element *by = user;
    return oct_dilate_among(tree, among ? among : tree, by->radius, by->neighborhood, context,
                            error);
}

static int dilate(const oct_call *call) {
    structuring_element by = read_element(call, "radius", 0);
    return grow(call, dilate_tree, &by);
}

static bool erode_tree(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const structuring_element *by = user;
    return oct_erode(tree, by->radius, by->neighborhood, context, error);
}

static int erode(const oct_call *call) {
    structuring_element by = read_element(call, "radius", 0);
    return change(call, erode_tree, &by);
}

static bool hollow_tree(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const structuring_element *by = user;
    return oct_hollow(tree, by->radius, by->neighborhood, context, error);
}

static int hollow(const oct_call *call) {
    structuring_element by = read_element(call, "thickness", 1);
    return change(call, hollow_tree, &by);
}

static bool crop_tree(oct_tree *tree, void *box, const oct_context *context, oct_error *error) {
    return oct_crop(tree, *(const oct_box *)box, context, error);
}

static int crop(const oct_call *call) {
    oct_box box = oct_read_box(call);
    return change(call, crop_tree, &box);
}

typedef struct extrusion {
    oct_flat_face face;
    int32_t distance;
} extrusion;

static bool pull_face(oct_tree *tree, const oct_tree *among, void *user, const oct_context *context,
                      oct_error *error) {
    extrusion *request = user;
    request->face.among = among;
    return oct_extrude(tree, &request->face, request->distance, context, error);
}

static bool push_face(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    return pull_face(tree, NULL, user, context, error);
}

static int extrude(const oct_call *call) {
    oct_box within;
    extrusion request = {.face.flood = read_flood(call, false, &within)};
    const int side = oct_arg_choice(call, "face", OCT_NAMES("-x", "+x", "-y", "+y", "-z", "+z"));
    request.face.axis = side / 2;
    request.face.is_positive = side % 2;
    request.distance = (int32_t)oct_arg_integer(call, "by", -RANGE_WIDTH, RANGE_WIDTH);
    return request.distance > 0 ? grow(call, pull_face, &request)
                                : change(call, push_face, &request);
}

const oct_function oct_region_functions[] = {
    {"flood_fill", flood_fill, .keys = OCT_NAMES(FLOOD_KEYS, "color", "material", "layer")},
    {"select_connected", select_connected, .keys = OCT_NAMES(FLOOD_KEYS, OCT_SELECT_KEYS)},
    {"select_color", select_color,
     .keys = OCT_NAMES("color", "material", "tolerance", OCT_SELECT_KEYS)},
    {"replace_color", replace_color,
     .keys = OCT_NAMES("from", "to", "from_material", "to_material", "tolerance", "layer")},
    {"dilate", dilate, .keys = OCT_NAMES("radius", "neighborhood", "layer")},
    {"erode", erode, .keys = OCT_NAMES("radius", "neighborhood", "layer")},
    {"hollow", hollow, .keys = OCT_NAMES("thickness", "neighborhood", "layer")},
    {"crop", crop, .keys = OCT_NAMES("from", "to", "layer")},
    {"extrude", extrude, .keys = OCT_NAMES(FLOOD_KEYS, "face", "by", "layer")},
    {0},
};
