// The scene graph of a .vox file. A node may have several parents, and each path down to a shape is
// an instance, so a small file can ask for any amount of work: the walk has limits.
#include "io/vox/file.h"

#include "base/strings.h"
#include "io/text.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 1024, MAX_VISITS = 1 << 22, MAX_ROTATION = 127, NO_ROTATION = 4 };

static const oct_vox_transform identity = {.axis = {0, 1, 2}, .sign = {1, 1, 1}};

// ---- Reading nodes

// Leaves `numbers` as they are if the key is missing.
static bool look_up_integers(oct_vox_bytes dict, const char *key, int count, int64_t *numbers,
                             oct_error *error) {
    const oct_vox_text value = oct_vox_look_up(dict, key);
    if (!value.is_given)
        return true;
    oct_vox_text words = value;
    char *rest = NULL, *word = oct_strtok_r(words.text, " ", &rest);
    int found = 0;
    while (word && found < count && oct_parse_integer(word, &numbers[found]) &&
           llabs(numbers[found]) <= INT32_MAX) {
        found++;
        word = oct_strtok_r(NULL, " ", &rest);
    }
    return (found == count && !word) ||
           oct_fail(error, OCTRAY_BAD_DATA, "%s must be %s, not \"%s\"", key,
                    count == 1 ? "a whole number" : "three whole numbers", value.text);
}

static bool is_hidden(oct_vox_bytes dict) {
    return strcmp(oct_vox_look_up(dict, "_hidden").text, "1") == 0;
}

static bool parse_transform(oct_vox_bytes frame, oct_vox_transform *transform, oct_error *error) {
    int64_t code = NO_ROTATION;
    if (!look_up_integers(frame, "_t", 3, transform->shift, error) ||
        !look_up_integers(frame, "_r", 1, &code, error))
        return false;
    const int first = (int)(code & 3), second = (int)(code >> 2 & 3);
    if (code < 0 || code > MAX_ROTATION || first == 3 || second == 3 || first == second)
        return oct_fail(error, OCTRAY_BAD_DATA, "_r is %d, which is none of the 48 rotations",
                        (int)code);
    const int axes[3] = {first, second, 3 - first - second};
    for (int row = 0; row < 3; row++) {
        transform->axis[row] = axes[row];
        transform->sign[row] = code >> (4 + row) & 1 ? -1 : 1;
    }
    return true;
}

// Reads the animation keys of a transform or shape, and keeps the one of the lowest frame.
static bool read_keys(oct_vox_file *file, oct_vox_node *node, oct_vox_bytes *content,
                      oct_error *error) {
    const bool is_shape = node->kind == OCT_VOX_SHAPE;
    const size_t count = oct_vox_take_count(content, sizeof(int32_t));
    if (is_shape && count == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "shape %d has no model", node->id);
    file->is_animated |= count > 1;
    int64_t lowest = INT64_MAX;
    oct_vox_bytes first = {0};
    for (size_t i = 0; i < count; i++) {
        const int32_t model = is_shape ? oct_vox_take_int(content) : 0;
        const oct_vox_bytes key = oct_vox_take_dict(content);
        int64_t frame = 0;
        if (!look_up_integers(key, "_f", 1, &frame, error))
            return false;
        if (frame < lowest) {
            lowest = frame;
            first = key;
            node->model = model;
        }
    }
    return is_shape || parse_transform(first, &node->transform, error);
}

bool oct_vox_read_node(oct_vox_file *file, oct_vox_kind kind, oct_vox_bytes *content,
                       oct_error *error) {
    oct_vox_node node = {.kind = kind, .layer = OCT_VOX_NO_LAYER, .transform = identity};
    node.id = oct_vox_take_int(content);
    const oct_vox_bytes attributes = oct_vox_take_dict(content);
    if (kind == OCT_VOX_TRANSFORM) {
        node.is_hidden = is_hidden(attributes);
        node.children = oct_vox_take(content, sizeof(int32_t));
        oct_vox_take_int(content); // reserved
        node.layer = oct_vox_take_int(content);
    }
    if (kind == OCT_VOX_GROUP) {
        const size_t count = oct_vox_take_count(content, sizeof(int32_t));
        node.children = oct_vox_take(content, count * sizeof(int32_t));
    } else if (!read_keys(file, &node, content, error)) {
        return false;
    }
    return OCT_VOX_ADD(&file->nodes, node, "nodes", error);
}

bool oct_vox_read_layer(oct_vox_file *file, oct_vox_bytes *content, oct_error *error) {
    oct_vox_layer layer = {.id = oct_vox_take_int(content)};
    layer.attributes = oct_vox_take_dict(content);
    layer.is_hidden = is_hidden(layer.attributes);
    return OCT_VOX_ADD(&file->layers, layer, "layers", error);
}

// ---- Walking

// Nodes and layers both begin with their id.
static int compare_ids(const void *a, const void *b) {
    const int32_t first = *(const int32_t *)a, second = *(const int32_t *)b;
    return (first > second) - (first < second);
}

#define FIND_BY_ID(list, id)                                                                       \
    ((list)->count                                                                                 \
         ? bsearch(&(id), (list)->items, (list)->count, sizeof *(list)->items, compare_ids)        \
         : NULL)

static bool sort_by_id(oct_vox_file *file, oct_error *error) {
    if (file->layers.count > 0)
        qsort(file->layers.items, file->layers.count, sizeof(oct_vox_layer), compare_ids);
    oct_vox_node *nodes = file->nodes.items;
    qsort(nodes, file->nodes.count, sizeof *nodes, compare_ids);
    for (size_t i = 1; i < file->nodes.count; i++)
        if (nodes[i].id == nodes[i - 1].id)
            return oct_fail(error, OCTRAY_BAD_DATA, "two nodes have the id %d", nodes[i].id);
    return true;
}

static oct_vox_transform compose(const oct_vox_transform *parent, const oct_vox_transform *child) {
    oct_vox_transform both;
    for (int row = 0; row < 3; row++) {
        const int via = parent->axis[row];
        both.axis[row] = child->axis[via];
        both.sign[row] = parent->sign[row] * child->sign[via];
        both.shift[row] = parent->sign[row] * child->shift[via] + parent->shift[row];
    }
    return both;
}

static bool add_instance(oct_vox_file *file, oct_vox_instance instance, int32_t model,
                         oct_error *error) {
    if (model < 0 || (size_t)model >= file->models.count)
        return oct_fail(error, OCTRAY_BAD_DATA, "model %d is missing", model);
    instance.model = &file->models.items[model];
    return OCT_VOX_ADD(&file->instances, instance, "instances", error);
}

typedef struct graph_walk {
    oct_vox_file *file;
    int visits;
    oct_error *error;
} graph_walk;

const oct_vox_layer *oct_vox_find_layer(const oct_vox_file *file, int32_t id) {
    return id == OCT_VOX_NO_LAYER ? NULL : FIND_BY_ID(&file->layers, id);
}

// `instance` has the transform, layer and visibility that the nodes above give it.
static bool visit(graph_walk *state, int32_t id, oct_vox_instance instance, int depth) {
    oct_vox_node *node = FIND_BY_ID(&state->file->nodes, id);
    if (!node)
        return oct_fail(state->error, OCTRAY_BAD_DATA, "node %d is missing", id);
    if (node->is_on_path)
        return oct_fail(state->error, OCTRAY_BAD_DATA, "a cycle: node %d contains itself", id);
    if (depth > MAX_DEPTH)
        return oct_fail(state->error, OCTRAY_OVER_LIMIT, "nested deeper than the limit of %d nodes",
                        MAX_DEPTH);
    if (++state->visits > MAX_VISITS)
        return oct_fail(state->error, OCTRAY_OVER_LIMIT,
                        "it expands to more than the limit of %d nodes", MAX_VISITS);
    const oct_vox_layer *layer = oct_vox_find_layer(state->file, node->layer);
    instance.is_hidden |= node->is_hidden || (layer && layer->is_hidden);
    if (node->kind == OCT_VOX_SHAPE)
        return add_instance(state->file, instance, node->model, state->error);

    instance.transform = compose(&instance.transform, &node->transform);
    if (node->layer != OCT_VOX_NO_LAYER)
        instance.layer = node->layer;
    node->is_on_path = true;
    for (oct_vox_bytes children = node->children; children.size > 0;)
        if (!visit(state, oct_vox_take_int(&children), instance, depth + 1))
            return false;
    node->is_on_path = false;
    return true;
}

bool oct_vox_find_instances(oct_vox_file *file, oct_error *error) {
    const oct_vox_instance root = {.transform = identity, .layer = OCT_VOX_NO_LAYER};
    if (file->nodes.count == 0) {
        // The models of a file from before the scene graph are the frames of an animation.
        file->is_animated = file->models.count > 1;
        return file->models.count == 0 || add_instance(file, root, 0, error);
    }
    graph_walk state = {.file = file, .error = error};
    return (sort_by_id(file, error) && visit(&state, 0, root, 1)) ||
           oct_fail_in(error, "scene graph");
}
