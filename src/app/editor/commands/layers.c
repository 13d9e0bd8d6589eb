// Commands on layers.
#include "scene/layers.h"

#include "app/editor/commands/commands.h"
#include "app/editor/commands/helpers.h"
#include "measure/topology/component_edits.h"
#include "scene/selection.h"

#include <inttypes.h>
#include <string.h>

typedef struct layer_command {
    bool (*run)(struct layer_command *command);
    int layer, new_index;
    void (*report)(oct_editor *editor, const struct layer_command *command); // may be NULL
    bool is_visible;
    char name[OCT_MAX_NAME_BYTES];
    oct_connectivity connectivity;
    uint64_t min_volume, erased;
    oct_split split;
    // Set for `run`.
    oct_scene *scene;
    const oct_context *context;
    oct_error *error;
} layer_command;

static bool apply(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    layer_command *command = data;
    command->scene = scene;
    command->context = context;
    command->error = error;
    return oct_check_index(command->layer, scene->layer_count, "layer", error) &&
           command->run(command);
}

static void finish(oct_editor *editor, void *data, bool is_done) {
    const layer_command *command = data;
    if (is_done && command->report)
        command->report(editor, command);
}

static void submit(oct_editor *editor, const char *name, layer_command *command) {
    oct_editor_change(editor, &(oct_change_desc){name, apply, finish, command, sizeof *command});
}

static bool add(layer_command *command) {
    return oct_layer_add(command->scene, NULL, command->error);
}

void oct_editor_add_layer(oct_editor *editor) {
    submit(editor, "Add layer", &(layer_command){.run = add});
}

static bool duplicate(layer_command *command) {
    return oct_layer_duplicate(command->scene, command->layer, NULL, command->error);
}

void oct_editor_duplicate_layer(oct_editor *editor, int layer) {
    submit(editor, "Duplicate layer", &(layer_command){duplicate, .layer = layer});
}

static bool delete_layer(layer_command *command) {
    return oct_layer_remove(command->scene, command->layer, command->error);
}

void oct_editor_delete_layer(oct_editor *editor, int layer) {
    submit(editor, "Delete layer", &(layer_command){delete_layer, .layer = layer});
}

static bool rename_layer(layer_command *command) {
    return strcmp(command->scene->layers[command->layer].name, command->name) == 0 ||
           oct_layer_rename(command->scene, command->layer, command->name, command->error);
}

void oct_editor_rename_layer(oct_editor *editor, int layer, const char *name) {
    layer_command command = {rename_layer, .layer = layer};
    oct_trim_name(command.name, name);
    submit(editor, "Rename layer", &command);
}

static bool move(layer_command *command) {
    return oct_check_index(command->new_index, command->scene->layer_count, "layer",
                           command->error) &&
           oct_layer_move(command->scene, command->layer, command->new_index, command->error);
}

void oct_editor_move_layer(oct_editor *editor, int layer, int new_index) {
    submit(editor, "Reorder layers", &(layer_command){move, layer, .new_index = new_index});
}

static bool show(layer_command *command) {
    return oct_layer_show(command->scene, command->layer, command->is_visible, command->error);
}

void oct_editor_show_layer(oct_editor *editor, int layer, bool is_visible) {
    submit(editor, is_visible ? "Show layer" : "Hide layer",
           &(layer_command){show, layer, .is_visible = is_visible});
}

static bool isolate(layer_command *command) {
    const int count = command->scene->layer_count, chosen = command->layer;
    oct_layer layers[OCT_MAX_LAYERS];
    memcpy(layers, command->scene->layers, sizeof layers);
    bool is_alone = true;
    for (int i = 0; i < count; i++)
        is_alone = is_alone && layers[i].is_hidden == (i != chosen);
    for (int i = 0; i < count; i++)
        layers[i].is_hidden = !is_alone && i != chosen;
    command->scene->active_layer = chosen;
    return oct_scene_set_layers(command->scene, layers, count, command->context, command->error);
}

void oct_editor_isolate_layer(oct_editor *editor, int layer) {
    submit(editor, "Show or hide other layers", &(layer_command){isolate, .layer = layer});
}

static bool merge_down(layer_command *command) {
    const int layer = command->layer;
    return layer > 0
               ? oct_layer_merge(command->scene, layer, layer - 1, command->error)
               : oct_fail(command->error, OCTRAY_BAD_ARGUMENT, "there is no layer below this one");
}

void oct_editor_merge_layer_down(oct_editor *editor, int layer) {
    submit(editor, "Merge layer down", &(layer_command){merge_down, .layer = layer});
}

static bool merge_visible(layer_command *command) {
    return oct_layer_merge_visible(command->scene, command->error);
}

void oct_editor_merge_visible_layers(oct_editor *editor) {
    submit(editor, "Merge visible layers", &(layer_command){.run = merge_visible});
}

static bool select_voxels(layer_command *command) {
    return oct_select(command->scene, OCT_SELECT_REPLACE,
                      &command->scene->layers[command->layer].voxels, command->context,
                      command->error);
}

void oct_editor_select_layer_voxels(oct_editor *editor, int layer) {
    submit(editor, "Select layer", &(layer_command){select_voxels, .layer = layer});
}

static bool split(layer_command *command) {
    return oct_scene_split_components(command->scene, command->layer, command->connectivity, 0,
                                      &command->split, command->context, command->error);
}

static void report_split(oct_editor *editor, const layer_command *command) {
    const oct_split *found = &command->split;
    if (found->components < 2)
        oct_editor_notify(editor, false, "The layer has no separate pieces");
    else if (found->rest > 0)
        oct_editor_notify(editor, false,
                          "Split %" PRIu64 " pieces into %d layers; the %" PRIu64
                          " smallest share the last",
                          found->components, found->layers, found->rest);
    else
        oct_editor_notify(editor, false, "Split into %d layers", found->layers);
}

void oct_editor_split_layer(oct_editor *editor, int layer, oct_connectivity connectivity) {
    submit(editor, "Split into pieces",
           &(layer_command){split, layer, .report = report_split, .connectivity = connectivity});
}

static bool drop(layer_command *command) {
    return oct_scene_drop_small_components(command->scene, command->layer, command->connectivity,
                                           command->min_volume, &command->erased, command->context,
                                           command->error);
}

static void report_drop(oct_editor *editor, const layer_command *command) {
    const char *where = oct_editor_scene(editor)->has_selection ? " in the selection" : "";
    if (command->erased == 0)
        oct_editor_notify(editor, false, "No piece%s is smaller than %" PRIu64 " voxels", where,
                          command->min_volume);
    else
        oct_editor_notify(editor, false, "Removed %" PRIu64 " voxel%s%s", command->erased,
                          command->erased == 1 ? "" : "s", where);
}

void oct_editor_drop_small_pieces(oct_editor *editor, int layer, oct_connectivity connectivity,
                                  uint64_t min_volume) {
    submit(editor, "Remove small pieces",
           &(layer_command){drop, layer, .report = report_drop, .connectivity = connectivity,
                            .min_volume = min_volume});
}
