// Commands on materials.
#include "app/editor/commands/commands.h"
#include "app/editor/commands/helpers.h"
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

typedef struct material_args {
    int index;
    oct_material material;
    char name[OCT_MAX_NAME_BYTES];
    oct_material_target target;
    uint32_t color;
    int moved; // the former index of the material that filled a gap
    bool was_no_op;
} material_args;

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

static bool check_index(const oct_scene *scene, int index, oct_error *error) {
    return oct_check_index(index, scene->material_count, "material", error);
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
    material_args *args = data;
    if (scene->material_count == OCT_MAX_MATERIALS)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "a scene holds at most %d materials",
                        OCT_MAX_MATERIALS);
    args->index = scene->material_count;
    char *name = scene->material_names[args->index];
    memcpy(name, args->name, OCT_MAX_NAME_BYTES);
    for (int number = 2; name[0] && is_name_taken(scene, name); number++)
        if (snprintf(name, OCT_MAX_NAME_BYTES, "%s %d", args->name, number) >= OCT_MAX_NAME_BYTES)
            name[0] = 0;
    scene->materials[scene->material_count++] = args->material;
    return true;
}

static void choose_added(oct_editor *editor, void *data, bool is_done) {
    if (is_done)
        oct_editor_settings(editor)->material = ((const material_args *)data)->index;
}

void oct_editor_add_material(oct_editor *editor, const oct_material *material, const char *name) {
    material_args args = {.material = *material};
    oct_trim_name(args.name, name);
    oct_editor_change(editor,
                      &(oct_change_desc){"Add material", add, choose_added, &args, sizeof args});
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
    material_args *args = data;
    const int index = args->index, last = args->moved = scene->material_count - 1;
    oct_layer layers[OCT_MAX_LAYERS];
    bool ok = index == 0
                  ? oct_fail(error, OCTRAY_BAD_ARGUMENT, "the default material cannot be deleted")
                  : check_index(scene, index, error);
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

static void update_chosen_material(oct_editor *editor, void *data, bool is_done) {
    const material_args *args = data;
    int *chosen = &oct_editor_settings(editor)->material;
    if (is_done && *chosen == args->index)
        *chosen = 0;
    else if (is_done && *chosen == args->moved)
        *chosen = args->index;
}

void oct_editor_delete_material(oct_editor *editor, int index) {
    oct_editor_change(editor,
                      &(oct_change_desc){"Delete material", delete_material, update_chosen_material,
                                         &(material_args){.index = index}, sizeof(material_args)});
}

// ---- One material

static bool rename_material(oct_scene *scene, void *data, const oct_context *context,
                            oct_error *error) {
    (void)context;
    const material_args *args = data;
    if (!check_index(scene, args->index, error))
        return false;
    memcpy(scene->material_names[args->index], args->name, OCT_MAX_NAME_BYTES);
    return true;
}

void oct_editor_rename_material(oct_editor *editor, int index, const char *name) {
    material_args args = {.index = index};
    oct_trim_name(args.name, name);
    oct_editor_change(
        editor, &(oct_change_desc){"Rename material", rename_material, NULL, &args, sizeof args});
}

static bool set(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    (void)context;
    const material_args *args = data;
    const bool ok = check_index(scene, args->index, error);
    if (ok)
        scene->materials[args->index] = args->material;
    return ok;
}

void oct_editor_adjust_material(oct_editor *editor, const char *step_name, int index,
                                const oct_material *material) {
    oct_editor_adjust(editor, &(oct_change_desc){step_name, set, NULL,
                                                 &(material_args){index, .material = *material},
                                                 sizeof(material_args)});
}

// ---- Assigning

static bool assign(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    material_args *args = data;
    if (args->target == OCT_TO_SELECTION && !scene->has_selection)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "nothing is selected");
    if (!check_index(scene, args->index, error))
        return false;
    const int layer = args->target == OCT_TO_LAYER ? scene->active_layer : OCT_WHOLE_SCENE;
    const oct_match match = {args->color, .by_color = args->target == OCT_TO_COLOR};
    oct_tree before = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = oct_scene_replace_matching(scene, layer, &match, material_brush(args->index),
                                               context, error);
    args->was_no_op = oct_tree_equal(&before, oct_scene_voxels(scene, layer));
    oct_tree_clear(&before);
    return ok;
}

static void explain_no_change(oct_editor *editor, void *data, bool is_done) {
    const material_args *args = data;
    if (is_done && args->was_no_op)
        oct_editor_notify(editor, false, "No %svoxel %s lacks this material",
                          oct_editor_scene(editor)->has_selection ? "selected " : "",
                          args->target == OCT_TO_COLOR ? "of the current colour" : "there");
}

void oct_editor_assign_material(oct_editor *editor, int index, oct_material_target target) {
    material_args args = {index, .target = target, .color = oct_editor_settings(editor)->color};
    oct_editor_change(editor, &(oct_change_desc){"Assign material", assign, explain_no_change,
                                                 &args, sizeof args});
}
