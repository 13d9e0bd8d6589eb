#include "app/editor/commands/layers.h"

#include "app/editor/commands/list_edit.h"
#include "measure/topology/component_edits.h"
#include "scene/selection.h"

#include <inttypes.h>
#include <string.h>

typedef struct request {
    int layer, place;
    bool is_visible;
    char name[OCT_MAX_NAME_BYTES];
    oct_connectivity connectivity;
    uint64_t min_volume, erased;
    oct_split split;
} request;

typedef struct call {
    oct_scene *scene;
    request *asked;
    const oct_context *context;
    oct_error *error;
} call;

typedef struct command {
    bool (*run)(const call *on);
    request asked;
    void (*report)(oct_editor *editor, const request *asked); // may be NULL
} command;

static bool apply(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    command *given = data;
    return oct_check_listed(given->asked.layer, scene->layer_count, "layer", error) &&
           given->run(&(call){scene, &given->asked, context, error});
}

static void finish(oct_editor *editor, void *data, bool is_done) {
    const command *given = data;
    if (is_done && given->report)
        given->report(editor, &given->asked);
}

static void send(oct_editor *editor, const char *name, command *given) {
    oct_editor_change(editor, &(oct_change){name, apply, finish, given, sizeof *given});
}

static bool add(const call *on) {
    return oct_layer_add(on->scene, NULL, on->error);
}

void oct_editor_add_layer(oct_editor *editor) {
    send(editor, "Add layer", &(command){.run = add});
}

static bool duplicate(const call *on) {
    return oct_layer_duplicate(on->scene, on->asked->layer, NULL, on->error);
}

void oct_editor_duplicate_layer(oct_editor *editor, int layer) {
    send(editor, "Duplicate layer", &(command){duplicate, .asked.layer = layer});
}

static bool delete_layer(const call *on) {
    return oct_layer_remove(on->scene, on->asked->layer, on->error);
}

void oct_editor_delete_layer(oct_editor *editor, int layer) {
    send(editor, "Delete layer", &(command){delete_layer, .asked.layer = layer});
}

static bool rename_layer(const call *on) {
    return strcmp(on->scene->layers[on->asked->layer].name, on->asked->name) == 0 ||
           oct_layer_rename(on->scene, on->asked->layer, on->asked->name, on->error);
}

void oct_editor_rename_layer(oct_editor *editor, int layer, const char *name) {
    command given = {rename_layer, .asked.layer = layer};
    oct_tidy_name(given.asked.name, name);
    send(editor, "Rename layer", &given);
}

static bool move(const call *on) {
    return oct_check_listed(on->asked->place, on->scene->layer_count, "layer", on->error) &&
           oct_layer_move(on->scene, on->asked->layer, on->asked->place, on->error);
}

void oct_editor_move_layer(oct_editor *editor, int layer, int place) {
    send(editor, "Reorder layers", &(command){move, .asked = {layer, .place = place}});
}

static bool show(const call *on) {
    return oct_layer_show(on->scene, on->asked->layer, on->asked->is_visible, on->error);
}

void oct_editor_show_layer(oct_editor *editor, int layer, bool is_visible) {
    send(editor, is_visible ? "Show layer" : "Hide layer",
         &(command){show, .asked = {layer, .is_visible = is_visible}});
}

static bool isolate(const call *on) {
    const int count = on->scene->layer_count, chosen = on->asked->layer;
    oct_layer layers[OCT_MAX_LAYERS];
    memcpy(layers, on->scene->layers, sizeof layers);
    bool is_alone = true;
    for (int i = 0; i < count; i++)
        is_alone = is_alone && layers[i].is_hidden == (i != chosen);
    for (int i = 0; i < count; i++)
        layers[i].is_hidden = !is_alone && i != chosen;
    on->scene->active_layer = chosen;
    return oct_scene_set_layers(on->scene, layers, count, on->context, on->error);
}

void oct_editor_isolate_layer(oct_editor *editor, int layer) {
    send(editor, "Show or hide other layers", &(command){isolate, .asked.layer = layer});
}

static bool merge_down(const call *on) {
    const int layer = on->asked->layer;
    return layer > 0 ? oct_layer_merge(on->scene, layer, layer - 1, on->error)
                     : oct_fail(on->error, OCTRAY_BAD_ARGUMENT, "there is no layer below this one");
}

void oct_editor_merge_layer_down(oct_editor *editor, int layer) {
    send(editor, "Merge layer down", &(command){merge_down, .asked.layer = layer});
}

static bool merge_visible(const call *on) {
    return oct_layer_merge_visible(on->scene, on->error);
}

void oct_editor_merge_visible_layers(oct_editor *editor) {
    send(editor, "Merge visible layers", &(command){.run = merge_visible});
}

static bool select_voxels(const call *on) {
    return oct_select(on->scene, OCT_SELECT_REPLACE, &on->scene->layers[on->asked->layer].voxels,
                      on->context, on->error);
}

void oct_editor_select_layer_voxels(oct_editor *editor, int layer) {
    send(editor, "Select layer", &(command){select_voxels, .asked.layer = layer});
}

static bool split(const call *on) {
    return oct_scene_split_components(on->scene, on->asked->layer, on->asked->connectivity, 0,
                                      &on->asked->split, on->context, on->error);
}

static void report_split(oct_editor *editor, const request *asked) {
    const oct_split *found = &asked->split;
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
    send(editor, "Split into pieces",
         &(command){split, {layer, .connectivity = connectivity}, report_split});
}

static bool drop(const call *on) {
    request *asked = on->asked;
    return oct_scene_drop_small_components(on->scene, asked->layer, asked->connectivity,
                                           asked->min_volume, &asked->erased, on->context,
                                           on->error);
}

static void report_drop(oct_editor *editor, const request *asked) {
    const char *where = oct_editor_scene(editor)->has_selection ? " in the selection" : "";
    if (asked->erased == 0)
        oct_editor_say(editor, false, "No piece%s is smaller than %" PRIu64 " voxels", where,
                       asked->min_volume);
    else
        oct_editor_say(editor, false, "Removed %" PRIu64 " voxel%s%s", asked->erased,
                       asked->erased == 1 ? "" : "s", where);
}

void oct_editor_drop_small_pieces(oct_editor *editor, int layer, oct_connectivity connectivity,
                                  uint64_t min_volume) {
    send(editor, "Remove small pieces",
         &(command){
             drop, {layer, .connectivity = connectivity, .min_volume = min_volume}, report_drop});
}
