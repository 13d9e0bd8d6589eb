#include "scene/change.h"

#include "edit/job.h"

// ---- Three-way merges, which pass a change from `before` to `after` on to a third tree. Only the
// subtrees that changed are entered.

// The nodes of one cell. The third is the mask's or the layer's.
enum { BEFORE, AFTER, THIRD, TREES };

// Which node is the result, or -1 if the cells must be entered. Three leaves never give -1.
typedef int merge_rule(const oct_node nodes[TREES]);

// Keeps only the part of the change that lies within the mask's voxels.
static int choose_masked(const oct_node nodes[TREES]) {
    if (oct_node_is_empty(nodes[THIRD]) || oct_node_identical(nodes[BEFORE], nodes[AFTER]))
        return BEFORE;
    return oct_node_is_solid(nodes[THIRD]) ? AFTER : -1;
}

// Erases and recolours a layer's voxels where the change does so to a composite that holds them.
static int choose_propagated(const oct_node nodes[TREES]) {
    if (oct_node_is_empty(nodes[THIRD]) || oct_node_identical(nodes[BEFORE], nodes[AFTER]))
        return THIRD;
    if (oct_node_is_empty(nodes[AFTER]))
        return AFTER;
    const bool are_leaves = oct_node_is_solid(nodes[BEFORE]) && oct_node_is_solid(nodes[AFTER]);
    return are_leaves && oct_node_is_solid(nodes[THIRD]) ? AFTER : -1;
}

// The same, and the layer gets the voxels that are new to the composite.
static int choose_with_additions(const oct_node nodes[TREES]) {
    if (oct_node_identical(nodes[THIRD], nodes[BEFORE]))
        return AFTER;
    const bool may_gain = oct_node_is_gray(nodes[BEFORE]) &&
                          !oct_node_identical(nodes[BEFORE], nodes[AFTER]) &&
                          !oct_node_is_empty(nodes[AFTER]);
    return may_gain ? -1 : choose_propagated(nodes);
}

static oct_node merge(oct_edit_job *job, merge_rule *choose, const oct_node nodes[TREES]);

static oct_node merge_cells(oct_edit_job *job, merge_rule *choose, const oct_node nodes[TREES]) {
    if (oct_edit_job_has_ended(job))
        return OCT_EMPTY;
    oct_node sons[TREES][OCT_NODE_CELLS], cells[OCT_NODE_CELLS];
    for (int tree = 0; tree < TREES; tree++)
        oct_node_cells(job->builder.pool, nodes[tree], sons[tree]);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        cells[i] =
            merge(job, choose, (oct_node[]){sons[BEFORE][i], sons[AFTER][i], sons[THIRD][i]});
    oct_node made = oct_node_from_cells(&job->builder, cells);
    for (int tree = 0; tree < TREES; tree++)
        made = oct_edit_job_keep_unchanged(job, nodes[tree], made);
    return made;
}

static oct_node merge(oct_edit_job *job, merge_rule *choose, const oct_node nodes[TREES]) {
    const int chosen = choose(nodes);
    if (chosen >= 0)
        return oct_node_retain(job->builder.pool, nodes[chosen]);
    bool has_inner = false;
    for (int tree = 0; tree < TREES; tree++)
        has_inner |= oct_node_is_inner(nodes[tree]);
    oct_node_key key = {.nodes = nodes,
                        .count = TREES,
                        .policy = has_inner ? OCT_CACHE_IF_SHARED : OCT_CACHE_NEVER};
    oct_node result;
    if (oct_edit_job_recall(job, &key, &result))
        return result;
    return oct_edit_job_remember(job, &key, merge_cells(job, choose, nodes));
}

// Replaces `result`, which may be one of the three.
static bool merge_trees(oct_tree *result, merge_rule *choose, const oct_tree *before,
                        const oct_tree *after, const oct_tree *third, const oct_context *context,
                        oct_error *error) {
    oct_edit_job job = oct_edit_job_start(result->pool, context, error);
    const oct_node roots[TREES] = {before->root, after->root, third->root};
    return oct_edit_job_finish(&job, result, merge(&job, choose, roots));
}

// ---- Committing

static void copy_layers(oct_layer *copies, const oct_scene *scene) {
    for (int i = 0; i < scene->layer_count; i++) {
        copies[i] = scene->layers[i];
        copies[i].voxels = oct_tree_copy(&scene->layers[i].voxels);
    }
}

// Commits the copies if `ok`, and releases them.
static bool finish_layers(oct_scene *scene, oct_layer *copies, bool ok, const oct_context *context,
                          oct_error *error) {
    const bool is_committed =
        ok && oct_scene_set_layers(scene, copies, scene->layer_count, context, error);
    for (int i = 0; i < scene->layer_count; i++)
        oct_tree_clear(&copies[i].voxels);
    return is_committed;
}

static bool commit_composite(oct_scene *scene, const oct_tree *composite,
                             const oct_context *context, oct_error *error) {
    const bool is_active_hidden = scene->layers[scene->active_layer].is_hidden;
    const int receiver = is_active_hidden ? oct_layer_top_visible(scene) : scene->active_layer;
    oct_layer layers[OCT_MAX_LAYERS];
    copy_layers(layers, scene);
    bool ok = true;
    for (int i = 0; i < scene->layer_count && ok; i++)
        if (!layers[i].is_hidden)
            ok = merge_trees(&layers[i].voxels,
                             i == receiver ? choose_with_additions : choose_propagated,
                             &scene->voxels, composite, &layers[i].voxels, context, error);
    if (receiver < 0 && !oct_node_is_empty(composite->root))
        ok = oct_fail(error, OCTRAY_BAD_ARGUMENT, "no layer is visible to take the new voxels");
    return finish_layers(scene, layers, ok, context, error);
}

static bool commit(oct_scene *scene, int layer, const oct_tree *voxels, const oct_context *context,
                   oct_error *error) {
    return layer == OCT_WHOLE_SCENE ? commit_composite(scene, voxels, context, error)
                                    : oct_layer_commit(scene, layer, voxels, context, error);
}

// Takes `after`, an edited copy of the layer's voxels, and commits it if the edit was `ok`.
static bool finish_change(oct_scene *scene, int layer, oct_tree *after, bool ok,
                          const oct_context *context, oct_error *error) {
    const oct_tree *before = oct_scene_voxels(scene, layer);
    const bool is_committed =
        ok &&
        (!scene->has_selection ||
         merge_trees(after, choose_masked, before, after, &scene->selection, context, error)) &&
        commit(scene, layer, after, context, error);
    oct_tree_clear(after);
    return is_committed;
}

bool oct_scene_change(oct_scene *scene, int layer, oct_tree_change *change, void *user,
                      const oct_context *context, oct_error *error) {
    oct_tree after = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = change(&after, user, context, error);
    return finish_change(scene, layer, &after, ok, context, error);
}

bool oct_scene_apply_shape(oct_scene *scene, int layer, const oct_shape *shape, oct_brush brush,
                           const oct_context *context, oct_error *error) {
    oct_tree after = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = oct_apply_shape(&after, shape, brush, context, error);
    return finish_change(scene, layer, &after, ok, context, error);
}

bool oct_scene_combine(oct_scene *scene, int layer, const oct_tree *other, oct_brush brush,
                       const oct_context *context, oct_error *error) {
    oct_tree after = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = oct_combine(&after, other, brush, context, error);
    return finish_change(scene, layer, &after, ok, context, error);
}

bool oct_scene_replace_matching(oct_scene *scene, int layer, const oct_match *match,
                                oct_brush brush, const oct_context *context, oct_error *error) {
    oct_tree after = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok = oct_replace_matching(&after, match, brush, context, error);
    return finish_change(scene, layer, &after, ok, context, error);
}

// ---- Growth

static bool grow_selected(oct_scene *scene, int layer, oct_tree_growth *grow, void *user,
                          const oct_context *context, oct_error *error) {
    const oct_tree *before = oct_scene_voxels(scene, layer);
    oct_tree after = oct_tree_copy(before);
    const bool has_grown = grow(&after, &scene->selection, user, context, error);
    oct_tree selection = oct_tree_copy(&after);
    const bool ok = has_grown && oct_combine_as(OCT_CARVE, &selection, before, context, error) &&
                    oct_combine_as(OCT_ADD, &selection, &scene->selection, context, error) &&
                    commit(scene, layer, &after, context, error);
    oct_tree_clear(&after);
    return oct_tree_replace_if(&scene->selection, &selection, ok);
}

bool oct_scene_grow(oct_scene *scene, int layer, oct_tree_growth *grow, void *user,
                    const oct_context *context, oct_error *error) {
    oct_tree room = oct_tree_copy(&scene->selection);
    const bool ok =
        oct_combine_as(OCT_CARVE, &room, &scene->voxels, context, error) &&
        oct_combine_as(OCT_CARVE, &room, oct_scene_voxels(scene, layer), context, error);
    const bool has_room = !scene->has_selection || !oct_node_is_empty(room.root);
    oct_tree_clear(&room);
    if (!ok)
        return false;
    if (!has_room)
        return grow_selected(scene, layer, grow, user, context, error);
    oct_tree after = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool has_grown = grow(&after, NULL, user, context, error);
    return finish_change(scene, layer, &after, has_grown, context, error);
}

// ---- Transforms

typedef struct selection_move {
    oct_tree_change *transform;
    void *user;
    const oct_context *context;
    const oct_tree *selection;
    oct_tree moved; // the selection after the move
} selection_move;

static bool move_selected(selection_move *job, oct_tree *voxels, oct_error *error) {
    oct_tree part = oct_tree_copy(voxels);
    const bool ok = oct_combine_as(OCT_INTERSECT, &part, job->selection, job->context, error) &&
                    oct_combine_as(OCT_CARVE, voxels, &part, job->context, error) &&
                    job->transform(&part, job->user, job->context, error) &&
                    oct_combine_as(OCT_ADD, voxels, &part, job->context, error) &&
                    oct_combine_as(OCT_ADD, &job->moved, &part, job->context, error);
    oct_tree_clear(&part);
    return ok;
}

bool oct_scene_transform(oct_scene *scene, int layer, oct_tree_change *transform, void *user,
                         const oct_context *context, oct_error *error) {
    selection_move job = {
        transform, user, context, &scene->selection, {.pool = scene->voxels.pool}};
    oct_layer layers[OCT_MAX_LAYERS];
    copy_layers(layers, scene);
    bool ok = true;
    for (int i = 0; i < scene->layer_count && ok; i++) {
        const bool is_skipped = scene->has_selection && layers[i].is_hidden;
        if (layer == OCT_WHOLE_SCENE ? is_skipped : i != layer)
            continue;
        ok = scene->has_selection ? move_selected(&job, &layers[i].voxels, error)
                                  : transform(&layers[i].voxels, user, context, error);
    }
    return oct_tree_replace_if(&scene->selection, &job.moved,
                               finish_layers(scene, layers, ok, context, error));
}
