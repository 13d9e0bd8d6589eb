// Sorts a .vox file's instances into the scene's layers.
#include "io/vox/file.h"

#include <stdio.h>
#include <stdlib.h>

// Past the limit, all further layers share one that is visible and one that is hidden.
enum { SURPLUS_ID = INT32_MAX, SURPLUS_LAYERS = 2 };

// The hidden objects of a visible layer get a layer of their own.
typedef struct layer_key {
    int32_t id;
    bool is_hidden;
} layer_key;

typedef struct layer_keys {
    layer_key items[OCT_MAX_LAYERS];
    int count;
} layer_keys;

static int compare_keys(const void *a, const void *b) {
    const layer_key *first = a, *second = b;
    if (first->id != second->id)
        return first->id < second->id ? -1 : 1;
    return first->is_hidden - second->is_hidden;
}

// Adds the key if it is new.
static int index_of(layer_keys *keys, layer_key key) {
    for (int i = 0; i < keys->count; i++)
        if (compare_keys(&keys->items[i], &key) == 0)
            return i;
    if (keys->count >= OCT_MAX_LAYERS - SURPLUS_LAYERS && key.id != SURPLUS_ID)
        return index_of(keys, (layer_key){SURPLUS_ID, key.is_hidden});
    keys->items[keys->count] = key;
    return keys->count++;
}

static void assign_layers(oct_vox_file *file, layer_keys *keys) {
    oct_vox_instance *instances = file->instances.items;
    for (size_t i = 0; i < file->instances.count; i++)
        instances[i].scene_layer =
            index_of(keys, (layer_key){instances[i].layer, instances[i].is_hidden});
}

static void name_layer(const oct_vox_file *file, layer_key key, oct_layer *layers, int index) {
    const oct_vox_layer *own = oct_vox_find_layer(file, key.id);
    oct_vox_text name = oct_vox_look_up(own ? own->attributes : (oct_vox_bytes){0}, "_name");
    if (key.id == SURPLUS_ID)
        name = (oct_vox_text){.text = "Other layers"};
    else if (key.id == OCT_VOX_NO_LAYER)
        name = (oct_vox_text){.text = OCT_DEFAULT_LAYER_NAME};
    else if (name.text[0] == '\0')
        snprintf(name.text, sizeof name.text, "%s %d", OCT_DEFAULT_LAYER_NAME, key.id);
    char wanted[2 * sizeof name.text];
    snprintf(wanted, sizeof wanted, "%s%s", name.text,
             key.is_hidden && !(own && own->is_hidden) ? " (hidden)" : "");
    oct_layer_spare_name(layers, index, wanted, layers[index].name);
}

int oct_vox_list_layers(oct_vox_file *file, oct_pool *pool, oct_layer layers[OCT_MAX_LAYERS]) {
    layer_keys keys = {0};
    assign_layers(file, &keys);
    qsort(keys.items, (size_t)keys.count, sizeof *keys.items, compare_keys);
    assign_layers(file, &keys);
    for (int i = 0; i < keys.count; i++) {
        layers[i] = (oct_layer){.is_hidden = keys.items[i].is_hidden, .voxels.pool = pool};
        name_layer(file, keys.items[i], layers, i);
    }
    if (keys.count > OCT_MAX_LAYERS - SURPLUS_LAYERS)
        oct_warn(file->context, "layers past the first %d were merged",
                 OCT_MAX_LAYERS - SURPLUS_LAYERS);
    return keys.count;
}
