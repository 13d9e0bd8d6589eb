// Commands on layers.
#include "scene/layers.h"

#include "app/editor/commands/commands.h"
#include "app/editor/commands/helpers.h"
#include "measure/topology/component_edits.h"
#include "scene/selection.h"

#include <inttypes.h>
#include <string.h>

typedef struct layer_args {
    int layer, new_index;
    bool is_visible;
    char name[OCT_MAX_NAME_BYTES];
    oct_connectivity connectivity;
    uint64_t min_volume, erased;
    oct_split split;
} layer_args;

typedef struct layer_call {
    oct_scene *scene;
    layer_args *args;
    const oct_context *context;
    oct_error *error;
} layer_call;

typedef struct layer_command {
    bool (*run)(const layer_call *call);
    layer_args args;
    void (*report)(oct_editor *editor, const layer_args *args); // may be NULL
} layer_command;

static bool apply(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    layer_command *command = data;
    return oct_check_index(command->args.layer, scene->layer_count, "layer", error) &&
           command->run(&(layer_call){scene, &command->args, context, error});
}

static void finish(oct_editor *editor, void *data, bool is_done) {
    const layer_command *command = data;
    if (is_done && command->report)
        command->report(editor, &command->args);
}

static void submit(oct_editor *editor, const char *name, layer_command *command) {
    oct_editor_change(editor, &(oct_change_desc){name, apply, finish, command, sizeof *command});
}

static bool add(const layer_call *call) {
    return oct_layer_add(call->scene, NULL, call->error);
}

void oct_editor_add_layer(oct_editor *editor) {
    submit(editor, "Add layer", &(layer_command){.run = add});
}

static bool duplicate(const layer_call *call) {
    return oct_layer_duplicate(call->scene, call->args->layer, NULL, call->error);
}

void oct_editor_duplicate_layer(oct_editor *editor, int layer) {
    submit(editor, "Duplicate layer", &(layer_command){duplicate, .args.layer = layer});
}

static bool delete_layer(const layer_call *call) {
    return oct_layer_remove(call->scene, call->args->layer, call->error);
}

void oct_editor_delete_layer(oct_editor *editor, int layer) {
    submit(editor, "Delete layer", &(layer_command){delete_layer, .args.layer = layer});
}

static bool rename_layer(const layer_call *call) {
    return strcmp(call->scene->layers[call->args->layer].name, call->args->name) == 0 ||
           oct_layer_rename(call->scene, call->args->layer, call->args->name, call->error);
}

void oct_editor_rename_layer(oct_editor *editor, int layer, const char *name) {
    layer_command command = {rename_layer, .args.layer = layer};
    oct_trim_name(command.args.name, name);
    submit(editor, "Rename layer", &command);
}

static bool move(const layer_call *call) {
    return oct_check_index(call->args->new_index, call->scene->layer_count, "layer", call->error) &&
           oct_layer_move(call->scene, call->args->layer, call->args->new_index, call->error);
}

void oct_editor_move_layer(oct_editor *editor, int layer, int new_index) {
    submit(editor, "Reorder layers",
           &(layer_command){move, .args = {layer, .new_index = new_index}});
}

static bool show(const layer_call *call) {
    return oct_layer_show(call->scene, call->args->layer, call->args->is_visible, call->error);
}

void oct_editor_show_layer(oct_editor *editor, int layer, bool is_visible) {
    submit(editor, is_visible ? "Show layer" : "Hide layer",
           &(layer_command){show, .args = {layer, .is_visible = is_visible}});
}

static bool isolate(const layer_call *call) {
    const int count = call->scene->layer_count, chosen = call->args->layer;
    oct_layer layers[OCT_MAX_LAYERS];
    memcpy(layers, call->scene->layers, sizeof layers);
    bool is_alone = true;
    for (int i = 0; i < count; i++)
        is_alone = is_alone && layers[i].is_hidden == (i != chosen);
    for (int i = 0; i < count; i++)
        layers[i].is_hidden = !is_alone && i != chosen;
    call->scene->active_layer = chosen;
    return oct_scene_set_layers(call->scene, layers, count, call->context, call->error);
}

void oct_editor_isolate_layer(oct_editor *editor, int layer) {
    submit(editor, "Show or hide other layers", &(layer_command){isolate, .args.layer = layer});
}

static bool merge_down(const layer_call *call) {
    const int layer = call->args->layer;
    return layer > 0
               ? oct_layer_merge(call->scene, layer, layer - 1, call->error)
               : oct_fail(call->error, OCTRAY_BAD_ARGUMENT, "there is no layer below this one");
}

void oct_editor_merge_layer_down(oct_editor *editor, int layer) {
    submit(editor, "Merge layer down", &(layer_command){merge_down, .args.layer = layer});
}

static bool merge_visible(const layer_call *call) {
    return oct_layer_merge_visible(call->scene, call->error);
}

void oct_editor_merge_visible_layers(oct_editor *editor) {
    submit(editor, "Merge visible layers", &(layer_command){.run = merge_visible});
}

static bool select_voxels(const layer_call *call) {
    return oct_select(call->scene, OCT_SELECT_REPLACE,
                      &call->scene->layers[call->args->layer].voxels, call->context, call->error);
}

void oct_editor_select_layer_voxels(oct_editor *editor, int layer) {
    submit(editor, "Select layer", &(layer_command){select_voxels, .args.layer = layer});
}

static bool split(const layer_call *call) {
    return oct_scene_split_components(call->scene, call->args->layer, call->args->connectivity, 0,
                                      &call->args->split, call->context, call->error);
}

static void report_split(oct_editor *editor, const layer_args *args) {
    const oct_split *found = &args->split;
    if (found->components < 2)
        oct_editor_say(editor, false, "The layer has no separate pieces");
    else if (found->rest > 0)
        oct_editor_say(editor, false,
                       "Split %" PRIu64 " pieces into %d layers; the %" PRIu64
                       " smallest share the last",
                       found->components, found->layers, found->rest);
    else
        oct_editor_say(editor, false, "Split into %d layers", found->layers);
}

void oct_editor_split_layer(oct_editor *editor, int layer, oct_connectivity connectivity) {
    submit(editor, "Split into pieces",
           &(layer_command){split, {layer, .connectivity = connectivity}, report_split});
}

static bool drop(const layer_call *call) {
    layer_args *args = call->args;
    return oct_scene_drop_small_components(call->scene, args->layer, args->connectivity,
                                           args->min_volume, &args->erased, call->context,
                                           call->error);
}

static void report_drop(oct_editor *editor, const layer_args *args) {
    const char *where = oct_editor_scene(editor)->has_selection ? " in the selection" : "";
    if (args->erased == 0)
        oct_editor_say(editor, false, "No piece%s is smaller than %" PRIu64 " voxels", where,
                       args->min_volume);
    else
        oct_editor_say(editor, false, "Removed %" PRIu64 " voxel%s%s", args->erased,
                       args->erased == 1 ? "" : "s", where);
}

void oct_editor_drop_small_pieces(oct_editor *editor, int layer, oct_connectivity connectivity,
                                  uint64_t min_volume) {
    submit(editor, "Remove small pieces",
           &(layer_command){
               drop, {layer, .connectivity = connectivity, .min_volume = min_volume}, report_drop});
}
