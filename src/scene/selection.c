#include "scene/selection.h"

#include "edit/shapes/shapes.h"
#include "edit/transform/transform.h"

#include <string.h>

static const oct_box everywhere = {
    {{-OCT_COORD_LIMIT, -OCT_COORD_LIMIT, -OCT_COORD_LIMIT}},
    {{OCT_COORD_LIMIT + 1, OCT_COORD_LIMIT + 1, OCT_COORD_LIMIT + 1}}};

static oct_edit_status add_box(oct_tree *places, oct_box box, const oct_edit *limits,
                               oct_error *error) {
    const oct_shape shape = oct_box_shape(oct_box_clipped(box, everywhere));
    oct_edit edit = *limits;
    edit.mode = OCT_ADD;
    return oct_apply_shape(places, &shape, &edit, error);
}

// Takes `places`, and makes them the selection if all has gone well.
static oct_edit_status finish(oct_scene *scene, oct_tree *places, oct_edit_status status) {
    if (status == OCT_EDIT_DONE) {
        oct_tree_clear(&scene->selection);
        scene->selection = *places;
        scene->has_selection = true;
    } else {
        oct_tree_clear(places);
    }
    return status;
}

static oct_edit_status select_all_but(oct_scene *scene, const oct_tree *places,
                                      const oct_edit *limits, oct_error *error) {
    oct_tree next = {.pool = scene->voxels.pool};
    oct_edit_status status = add_box(&next, everywhere, limits, error);
    if (status == OCT_EDIT_DONE)
        status = oct_combine_as(OCT_CARVE, &next, places, limits, error);
    return finish(scene, &next, status);
}

oct_edit_status oct_select(oct_scene *scene, oct_select_mode mode, const oct_tree *places,
                           const oct_edit *limits, oct_error *error) {
    static const oct_mode booleans[] = {[OCT_SELECT_ADD] = OCT_ADD,
                                        [OCT_SELECT_SUBTRACT] = OCT_CARVE,
                                        [OCT_SELECT_INTERSECT] = OCT_INTERSECT};
    if (mode == OCT_SELECT_SUBTRACT && !scene->has_selection)
        return select_all_but(scene, places, limits, error);
    const bool replaces = mode == OCT_SELECT_REPLACE || !scene->has_selection;
    oct_tree next = oct_tree_copy(replaces ? places : &scene->selection);
    return finish(scene, &next,
                  replaces ? OCT_EDIT_DONE
                           : oct_combine_as(booleans[mode], &next, places, limits, error));
}

oct_edit_status oct_select_box(oct_scene *scene, oct_select_mode mode, oct_box box,
                               const oct_edit *limits, oct_error *error) {
    oct_tree places = {.pool = scene->voxels.pool};
    oct_edit_status status = add_box(&places, box, limits, error);
    if (status == OCT_EDIT_DONE)
        status = oct_select(scene, mode, &places, limits, error);
    oct_tree_clear(&places);
    return status;
}

oct_edit_status oct_invert_selection(oct_scene *scene, const oct_edit *limits, oct_error *error) {
    return select_all_but(scene, &scene->selection, limits, error);
}

void oct_deselect(oct_scene *scene) {
    oct_tree_clear(&scene->selection);
    scene->has_selection = false;
}

// ---- The clipboard

oct_edit_status oct_erase(oct_scene *scene, int layer, const oct_edit *limits, oct_error *error) {
    oct_edit edit = *limits;
    edit.mode = OCT_INTERSECT;
    oct_tree nothing = {.pool = scene->voxels.pool};
    return oct_scene_change(scene, layer, oct_change_by_tree, &nothing, &edit, error);
}

oct_edit_status oct_copy(oct_scene *clipboard, const oct_scene *scene, int layer,
                         const oct_edit *limits, oct_error *error) {
    oct_layer copied = {OCT_DEFAULT_LAYER_NAME, false,
                        oct_tree_copy(oct_scene_voxels(scene, layer))};
    oct_edit_status status = OCT_EDIT_DONE;
    if (scene->has_selection)
        status = oct_combine_as(OCT_INTERSECT, &copied.voxels, &scene->selection, limits, error);
    if (status == OCT_EDIT_DONE)
        status = oct_scene_set_layers(clipboard, &copied, 1, limits, error);
    if (status == OCT_EDIT_DONE) {
        memcpy(clipboard->materials, scene->materials, sizeof scene->materials);
        memcpy(clipboard->material_names, scene->material_names, sizeof scene->material_names);
        clipboard->material_count = scene->material_count;
    }
    oct_tree_clear(&copied.voxels);
    return status;
}

oct_edit_status oct_cut(oct_scene *clipboard, oct_scene *scene, int layer, const oct_edit *limits,
                        oct_error *error) {
    oct_scene next;
    oct_scene_copy(&next, clipboard);
    oct_edit_status status = oct_copy(&next, scene, layer, limits, error);
    if (status == OCT_EDIT_DONE)
        status = oct_erase(scene, layer, limits, error);
    oct_scene_settle(clipboard, &next, status == OCT_EDIT_DONE);
    return status;
}

oct_edit_status oct_paste(oct_scene *scene, int layer, const oct_scene *clipboard, oct_point at,
                          const oct_edit *edit, oct_error *error) {
    oct_scene next;
    oct_scene_copy(&next, scene);
    oct_deselect(&next);
    oct_edit_status status = oct_import(&next, layer, clipboard, OCT_WHOLE_SCENE, at, edit, error);
    if (status == OCT_EDIT_DONE && scene->has_selection) {
        oct_tree places = oct_tree_copy(&clipboard->voxels);
        status = oct_translate(&places, at, OCT_TRANSLATE_FASTEST, edit, error);
        status = finish(&next, &places, status);
    }
    oct_scene_settle(scene, &next, status == OCT_EDIT_DONE);
    return status;
}
