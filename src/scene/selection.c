#include "scene/selection.h"

#include "edit/shapes/shapes.h"
#include "edit/transform/transform.h"

#include <string.h>

static const oct_box coordinate_range = {
    {{-OCT_COORD_LIMIT, -OCT_COORD_LIMIT, -OCT_COORD_LIMIT}},
    {{OCT_COORD_LIMIT + 1, OCT_COORD_LIMIT + 1, OCT_COORD_LIMIT + 1}}};

static bool add_box(oct_tree *region, oct_box box, const oct_context *context, oct_error *error) {
    const oct_shape shape = oct_box_shape(oct_box_clipped(box, coordinate_range));
    return oct_apply_shape(region, &shape, (oct_brush){.mode = OCT_ADD}, context, error);
}

// Takes `region`, and makes it the selection if `ok`.
static bool finish_selection(oct_scene *scene, oct_tree *region, bool ok) {
    scene->has_selection |= ok;
    return oct_tree_replace_if(&scene->selection, region, ok);
}

static bool select_all_but(oct_scene *scene, const oct_tree *region, const oct_context *context,
                           oct_error *error) {
    oct_tree next = {.pool = scene->voxels.pool};
    const bool ok = add_box(&next, coordinate_range, context, error) &&
                    oct_combine_as(OCT_CARVE, &next, region, context, error);
    return finish_selection(scene, &next, ok);
}

bool oct_select(oct_scene *scene, oct_select_mode mode, const oct_tree *region,
                const oct_context *context, oct_error *error) {
    static const oct_mode booleans[] = {[OCT_SELECT_ADD] = OCT_ADD,
                                        [OCT_SELECT_SUBTRACT] = OCT_CARVE,
                                        [OCT_SELECT_INTERSECT] = OCT_INTERSECT};
    if (mode == OCT_SELECT_SUBTRACT && !scene->has_selection)
        return select_all_but(scene, region, context, error);
    const bool replaces = mode == OCT_SELECT_REPLACE || !scene->has_selection;
    oct_tree next = oct_tree_copy(replaces ? region : &scene->selection);
    return finish_selection(
        scene, &next, replaces || oct_combine_as(booleans[mode], &next, region, context, error));
}

bool oct_select_box(oct_scene *scene, oct_select_mode mode, oct_box box, const oct_context *context,
                    oct_error *error) {
    oct_tree region = {.pool = scene->voxels.pool};
    const bool ok =
        add_box(&region, box, context, error) && oct_select(scene, mode, &region, context, error);
    oct_tree_clear(&region);
    return ok;
}

bool oct_invert_selection(oct_scene *scene, const oct_context *context, oct_error *error) {
    return select_all_but(scene, &scene->selection, context, error);
}

void oct_deselect(oct_scene *scene) {
    oct_tree_clear(&scene->selection);
    scene->has_selection = false;
}

// ---- The clipboard

bool oct_erase(oct_scene *scene, int layer, const oct_context *context, oct_error *error) {
    const oct_tree nothing = {.pool = scene->voxels.pool};
    return oct_scene_combine(scene, layer, &nothing, (oct_brush){.mode = OCT_INTERSECT}, context,
                             error);
}

bool oct_copy(oct_scene *clipboard, const oct_scene *scene, int layer, const oct_context *context,
              oct_error *error) {
    oct_layer copied = {OCT_DEFAULT_LAYER_NAME, false,
                        oct_tree_copy(oct_scene_voxels(scene, layer))};
    const bool ok = (!scene->has_selection || oct_combine_as(OCT_INTERSECT, &copied.voxels,
                                                             &scene->selection, context, error)) &&
                    oct_scene_set_layers(clipboard, &copied, 1, context, error);
    if (ok) {
        memcpy(clipboard->materials, scene->materials, sizeof scene->materials);
        memcpy(clipboard->material_names, scene->material_names, sizeof scene->material_names);
        clipboard->material_count = scene->material_count;
    }
    oct_tree_clear(&copied.voxels);
    return ok;
}

bool oct_cut(oct_scene *clipboard, oct_scene *scene, int layer, const oct_context *context,
             oct_error *error) {
    oct_scene next;
    oct_scene_copy(&next, clipboard);
    const bool ok =
        oct_copy(&next, scene, layer, context, error) && oct_erase(scene, layer, context, error);
    oct_scene_replace_if(clipboard, &next, ok);
    return ok;
}

bool oct_paste(oct_scene *scene, int layer, const oct_scene *clipboard, oct_point at,
               oct_brush brush, const oct_context *context, oct_error *error) {
    oct_scene next;
    oct_scene_copy(&next, scene);
    oct_deselect(&next);
    bool ok = oct_import(&next, layer, clipboard, OCT_WHOLE_SCENE, at, brush, context, error);
    if (ok && scene->has_selection) {
        oct_tree region = oct_tree_copy(&clipboard->voxels);
        ok = oct_translate(&region, at, OCT_TRANSLATE_FASTEST, context, error);
        ok = finish_selection(&next, &region, ok);
    }
    oct_scene_replace_if(scene, &next, ok);
    return ok;
}
