#include "app/editor/commands/materials.h"

#include "app/editor/commands/list_edit.h"
#include "app/editor/tools/tool.h"
#include "edit/recolor.h"
#include "scene/change.h"

#include <stdio.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Woverride-init"
const oct_material_preset oct_material_presets[OCT_MATERIAL_PRESETS] = {
    {"Matte", OCT_MATERIAL_WITH()},
    {"Plastic", OCT_MATERIAL_WITH(.gloss = 1, .roughness = 0.15F)},
    {"Metal", OCT_MATERIAL_WITH(.metallic = 1, .roughness = 0.2F)},
    {"Brushed metal", OCT_MATERIAL_WITH(.metallic = 1, .roughness = 0.45F)},
    {"Mirror", OCT_MATERIAL_WITH(.metallic = 1)},
    {"Glass", OCT_MATERIAL_WITH(.transparency = 1, .density = 0.1F)},
    {"Frosted glass", OCT_MATERIAL_WITH(.transparency = 1, .roughness = 0.3F, .density = 0.1F)},
    {"Water", OCT_MATERIAL_WITH(.transparency = 1, .ior = 1.33F, .density = 0.2F)},
    {"Glow", OCT_MATERIAL_WITH(.emission = 2)},
    {"Lamp", OCT_MATERIAL_WITH(.emission = 20)},
};

typedef struct request {
    int index;
    oct_material material;
    char name[OCT_MAX_NAME_BYTES];
    oct_material_target target;
    uint32_t color;
    int moved; // the former index of the material that filled a gap
    bool is_unchanged;
} request;

static const char *kind_of(const oct_material *material) {
    if (material->emission > 0)
        return "Lamp";
    if (oct_material_is_glass(material))
        return "Glass";
    if (material->metallic > 0)
        return "Metal";
    return material->gloss > 0 ? "Plastic" : "Matte";
}

void oct_material_title(const oct_scene *scene, int index, char title[OCT_MAX_NAME_BYTES]) {
    if (scene->material_names[index][0])
        memcpy(title, scene->material_names[index], OCT_MAX_NAME_BYTES);
    else if (index == 0)
        snprintf(title, OCT_MAX_NAME_BYTES, "Default");
    else
        snprintf(title, OCT_MAX_NAME_BYTES, "%s %d", kind_of(&scene->materials[index]), index);
}

static bool check_listed(const oct_scene *scene, int index, oct_error *error) {
    return oct_check_listed(index, scene->material_count, "material", error);
}

// ---- The list

static bool is_name_taken(const oct_scene *scene, const char *name) {
    for (int i = 0; i < scene->material_count; i++)
        if (strcmp(scene->material_names[i], name) == 0)
            return true;
    return false;
}

static bool add(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    (void)context;
    request *asked = data;
    if (scene->material_count == OCT_MAX_MATERIALS)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "a scene holds at most %d materials",
                        OCT_MAX_MATERIALS);
    asked->index = scene->material_count;
    char *name = scene->material_names[asked->index];
    memcpy(name, asked->name, OCT_MAX_NAME_BYTES);
    for (int number = 2; name[0] && is_name_taken(scene, name); number++)
        if (snprintf(name, OCT_MAX_NAME_BYTES, "%s %d", asked->name, number) >= OCT_MAX_NAME_BYTES)
            name[0] = 0;
    scene->materials[scene->material_count++] = asked->material;
    return true;
}

static void choose_added(oct_editor *editor, void *data, bool is_done) {
    if (is_done)
        oct_editor_settings(editor)->material = ((const request *)data)->index;
}

void oct_editor_add_material(oct_editor *editor, const oct_material *material, const char *name) {
    request asked = {.material = *material};
    oct_tidy_name(asked.name, name);
    oct_editor_change(editor,
                      &(oct_change){"Add material", add, choose_added, &asked, sizeof asked});
}

static oct_brush material_brush(int material) {
    return (oct_brush){OCT_PAINT, oct_value_of(0, (uint32_t)material), oct_value_of(0xffffff, 0)};
}

static bool renumber(oct_tree *tree, int from, int to, const oct_context *context,
                     oct_error *error) {
    const oct_match match = {oct_value_of(0, (uint32_t)from), .by_material = true};

    return from == to || oct_replace_matching(tree, &match, material_brush(to), context, error);
}

static bool delete_material(oct_scene *scene, void *data, const oct_context *context,
                            oct_error *error) {
    request *asked = data;
    const int index = asked->index, last = asked->moved = scene->material_count - 1;
    oct_layer layers[OCT_MAX_LAYERS];
    bool ok = index == 0
                  ? oct_fail(error, OCTRAY_BAD_ARGUMENT, "the default material cannot be deleted")
                  : check_listed(scene, index, error);
    int count = 0;
    for (; ok && count < scene->layer_count; count++) {
        layers[count] = scene->layers[count];
        oct_tree *voxels = &layers[count].voxels;
        *voxels = oct_tree_copy(voxels);
        ok = renumber(voxels, index, 0, context, error) &&
             renumber(voxels, last, index, context, error);
    }
    ok = ok && oct_scene_set_layers(scene, layers, count, context, error);
    for (int i = 0; i < count; i++)
        oct_tree_clear(&layers[i].voxels);
    if (!ok)
        return false;
    scene->materials[index] = scene->materials[last];
    memmove(scene->material_names[index], scene->material_names[last], OCT_MAX_NAME_BYTES);
    scene->materials[last] = OCT_DIFFUSE;
    memset(scene->material_names[last], 0, OCT_MAX_NAME_BYTES);
    scene->material_count = last;
    return true;
}

static void follow_deletion(oct_editor *editor, void *data, bool is_done) {
    const request *asked = data;
    int *chosen = &oct_editor_settings(editor)->material;
    if (is_done && *chosen == asked->index)
        *chosen = 0;
    else if (is_done && *chosen == asked->moved)
        *chosen = asked->index;
}

void oct_editor_delete_material(oct_editor *editor, int index) {
    oct_editor_change(editor, &(oct_change){"Delete material", delete_material, follow_deletion,
                                            &(request){.index = index}, sizeof(request)});
}

// ---- One material

static bool rename_material(oct_scene *scene, void *data, const oct_context *context,
                            oct_error *error) {
    (void)context;
    const request *asked = data;
    if (!check_listed(scene, asked->index, error))
        return false;
    memcpy(scene->material_names[asked->index], asked->name, OCT_MAX_NAME_BYTES);
    return true;
}

void oct_editor_rename_material(oct_editor *editor, int index, const char *name) {
    request asked = {.index = index};
    oct_tidy_name(asked.name, name);
    oct_editor_change(
        editor, &(oct_change){"Rename material", rename_material, NULL, &asked, sizeof asked});
}

static bool set(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    (void)context;
    const request *asked = data;
    const bool ok = check_listed(scene, asked->index, error);
    if (ok)
        scene->materials[asked->index] = asked->material;
    return ok;
}

void oct_editor_adjust_material(oct_editor *editor, const char *step_name, int index,
                                const oct_material *material) {
    oct_editor_adjust(editor,
                      &(oct_change){step_name, set, NULL, &(request){index, .material = *material},
                                    sizeof(request)});
}

// ---- Assigning

static bool assign(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    request *asked = data;
    if (asked->target == OCT_TO_SELECTION && !scene->has_selection)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "nothing is selected");
    if (!check_listed(scene, asked->index, error))
        return false;
    const int layer = asked->target == OCT_TO_LAYER ? scene->active_layer : OCT_WHOLE_SCENE;
    oct_match match = {asked->color, .by_color = asked->target == OCT_TO_COLOR};

    oct_tree before = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = oct_scene_replace_matching(scene, layer, &match, material_brush(asked->index),
                                               context, error);
    asked->is_unchanged = oct_tree_equal(&before, oct_scene_voxels(scene, layer));
    oct_tree_clear(&before);
    return ok;
}

static void explain_no_change(oct_editor *editor, void *data, bool is_done) {
    const request *asked = data;
    if (is_done && asked->is_unchanged)
        oct_editor_say(editor, false, "No %svoxel %s lacks this material",
                       oct_editor_scene(editor)->has_selection ? "selected " : "",
                       asked->target == OCT_TO_COLOR ? "of the current colour" : "there");
}

void oct_editor_assign_material(oct_editor *editor, int index, oct_material_target target) {
    request asked = {index, .target = target, .color = oct_editor_settings(editor)->color};
    oct_editor_change(
        editor, &(oct_change){"Assign material", assign, explain_no_change, &asked, sizeof asked});
}
