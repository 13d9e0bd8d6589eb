#include "scene/import.h"

#include "edit/job.h"
#include "edit/transform/transform.h"

#include <string.h>

typedef struct material_remap {
    oct_edit_job job;
    oct_scene *scene;
    const oct_scene *source;
    bool is_known[OCT_MAX_MATERIALS]; // only the materials in use are imported
    uint32_t indices[OCT_MAX_MATERIALS];
} material_remap;

static void import_material(material_remap *state, uint32_t from) {
    oct_scene *scene = state->scene;
    const int count = scene->material_count;
    if (!oct_scene_add_material(scene, &state->source->materials[from], &state->indices[from],
                                state->job.error))
        oct_edit_job_abort(&state->job);
    else if (scene->material_count > count)
        memcpy(scene->material_names[count], state->source->material_names[from],
               OCT_MAX_NAME_BYTES);
}

static oct_value remap_value(material_remap *state, oct_value value) {
    const uint32_t from = oct_value_material(value);
    if (!state->is_known[from] && !state->job.builder.failed)
        import_material(state, from);
    state->is_known[from] = true;
    return oct_value_of(oct_value_color(value), state->indices[from]);
}

static oct_node remap_terminal(material_remap *state, oct_node node) {
    const uint64_t mask = oct_node_mask(node);
    if (oct_node_is_uniform(node))
        return oct_node_uniform(mask, remap_value(state, oct_node_value(node)));
    oct_value values[OCT_NODE_CELLS];
    oct_node_values(state->job.builder.pool, node, values);
    for (uint64_t left = mask; left; left &= left - 1) {
        oct_value *value = &values[__builtin_ctzll(left)];
        *value = remap_value(state, *value);
    }
    return oct_node_from_values(&state->job.builder, mask, values);
}

static oct_node remap_node(material_remap *state, oct_node node) {
    oct_edit_job *job = &state->job;
    if (oct_node_is_empty(node))
        return node;
    if (oct_node_is_terminal(node))
        return remap_terminal(state, node);
    oct_node_key key = {.nodes = &node, .count = 1};
    oct_node result = OCT_EMPTY, cells[OCT_NODE_CELLS];
    if (oct_edit_job_has_ended(job) || oct_edit_job_recall(job, &key, &result))
        return result;
    oct_node_cells(job->builder.pool, node, cells);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        cells[i] = remap_node(state, cells[i]);
    return oct_edit_job_remember(job, &key, oct_node_from_cells(&job->builder, cells));
}

static bool materials_agree(const oct_scene *scene, const oct_scene *source) {
    bool agree = source->material_count <= scene->material_count;
    for (int i = 0; agree && i < source->material_count; i++)
        agree = oct_materials_equal(&scene->materials[i], &source->materials[i]);
    return agree;
}

// Moves a tree of the source's, and if its values matter, gives it the scene's materials.
static bool prepare_voxels(oct_tree *tree, oct_scene *scene, const oct_scene *source, oct_point at,
                           oct_mode mode, const oct_context *context, oct_error *error) {
    if (!oct_translate(tree, at, OCT_TRANSLATE_FASTEST, context, error))
        return false;
    if (mode == OCT_CARVE || mode == OCT_INTERSECT || materials_agree(scene, source))
        return true;
    material_remap state = {
        .job = oct_edit_job_start(tree->pool, context, error), .scene = scene, .source = source};
    return oct_edit_job_finish(&state.job, tree, remap_node(&state, tree->root));
}

bool oct_import(oct_scene *scene, int layer, const oct_scene *source, int source_layer,
                oct_point at, oct_brush brush, const oct_context *context, oct_error *error) {
    oct_scene next;
    oct_scene_copy(&next, scene);
    oct_tree voxels = oct_tree_copy(oct_scene_voxels(source, source_layer));
    const bool ok = prepare_voxels(&voxels, &next, source, at, brush.mode, context, error) &&
                    oct_scene_combine(&next, layer, &voxels, brush, context, error);
    oct_tree_clear(&voxels);
    oct_scene_replace_if(scene, &next, ok);
    return ok;
}

bool oct_import_layers(oct_scene *scene, const oct_scene *source, oct_point at,
                       const oct_context *context, oct_error *error) {
    oct_scene next;
    oct_scene_copy(&next, scene);
    bool ok = true;
    for (int i = 0; i < source->layer_count && ok; i++) {
        const int added = next.layer_count;
        char name[OCT_MAX_NAME_BYTES];
        oct_layer_unique_name(next.layers, added, source->layers[i].name, name);
        ok = oct_layer_add(&next, name, error) &&
             oct_layer_show(&next, added, !source->layers[i].is_hidden, error) &&
             oct_import(&next, added, source, i, at, (oct_brush){.mode = OCT_ADD}, context, error);
    }
    const int top = oct_layer_top_visible(&next);
    next.active_layer = top < 0 ? scene->active_layer : top;
    oct_scene_replace_if(scene, &next, ok);
    return ok;
}
