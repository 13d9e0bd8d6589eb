#include "scene/selection.h"

#include "edit/shapes/shapes.h"
#include "edit/transform/transform.h"

#include <string.h>

static const oct_box everywhere = {
    {{-OCT_COORD_LIMIT, -OCT_COORD_LIMIT, -OCT_COORD_LIMIT}},
    {{OCT_COORD_LIMIT + 1, OCT_COORD_LIMIT + 1, OCT_COORD_LIMIT + 1}}};

static bool add_box(oct_tree *places, oct_box box, const oct_context *context, oct_error *error) {
    const oct_shape shape = oct_box_shape(oct_box_clipped(box, everywhere));

    return oct_apply_shape(places, &shape, (oct_brush){.mode = OCT_ADD}, context, error);
}

// Takes `places`, and makes them the selection if all has gone well.
static bool finish(oct_scene *scene, oct_tree *places, bool ok) {
    if (ok) {
        oct_tree_clear(&scene->selection);
        scene->selection = *places;
        scene->has_selection = true;
    } else {
        oct_tree_clear(places);
    }
    return ok;
}

static bool select_all_but(oct_scene *scene, const oct_tree *places, const oct_context *context,
                           oct_error *error) {
    oct_tree next = {.pool = scene->voxels.pool};
    bool ok = add_box(&next, everywhere, context, error);
    ok = ok && oct_combine_as(OCT_CARVE, &next, places, context, error);
    return finish(scene, &next, ok);
}

bool oct_select(oct_scene *scene, oct_select_mode mode, const oct_tree *places,
                const oct_context *context, oct_error *error) {
    static const oct_mode booleans[] = {[OCT_SELECT_ADD] = OCT_ADD,
                                        [OCT_SELECT_SUBTRACT] = OCT_CARVE,
                                        [OCT_SELECT_INTERSECT] = OCT_INTERSECT};
    if (mode == OCT_SELECT_SUBTRACT && !scene->has_selection)
        return select_all_but(scene, places, context, error);
    const bool replaces = mode == OCT_SELECT_REPLACE || !scene->has_selection;
    oct_tree next = oct_tree_copy(replaces ? places : &scene->selection);
    return finish(scene, &next,
                  replaces || oct_combine_as(booleans[mode], &next, places, context, error));
}

bool oct_select_box(oct_scene *scene, oct_select_mode mode, oct_box box, const oct_context *context,
                    oct_error *error) {
    oct_tree places = {.pool = scene->voxels.pool};
    bool ok = add_box(&places, box, context, error);
    ok = ok && oct_select(scene, mode, &places, context, error);
    oct_tree_clear(&places);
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
    bool ok = true;
    if (scene->has_selection)
        ok = oct_combine_as(OCT_INTERSECT, &copied.voxels, &scene->selection, context, error);
    ok = ok && oct_scene_set_layers(clipboard, &copied, 1, context, error);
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
    bool ok = oct_copy(&next, scene, layer, context, error);
    ok = ok && oct_erase(scene, layer, context, error);
    oct_scene_settle(clipboard, &next, ok);
    return ok;
}

bool oct_paste(oct_scene *scene, int layer, const oct_scene *clipboard, oct_point at,
               oct_brush brush, const oct_context *context, oct_error *error) {
    oct_scene next;
    oct_scene_copy(&next, scene);
    oct_deselect(&next);
    bool ok = oct_import(&next, layer, clipboard, OCT_WHOLE_SCENE, at, brush, context, error);
    if (ok && scene->has_selection) {
        oct_tree places = oct_tree_copy(&clipboard->voxels);
        ok = oct_translate(&places, at, OCT_TRANSLATE_FASTEST, context, error);
        ok = finish(&next, &places, ok);
    }
    oct_scene_settle(scene, &next, ok);
    return ok;
}
