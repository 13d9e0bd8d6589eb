// What the parts of the .vox format share. To read a file, vox.c lists its chunks, graph.c finds
// the instances, material.c gives each colour index a value, and place.c sets the voxels in layers.
#ifndef OCT_IO_VOX_FILE_H
#define OCT_IO_VOX_FILE_H

#include "base/list.h"
#include "io/format.h"
#include "io/vox/bytes.h"
#include "scene/layers.h"

enum { OCT_VOX_COLORS = 256, OCT_VOX_NO_LAYER = -1, OCT_VOX_MAX_ITEMS = 1 << 20 };

typedef struct oct_vox_model {
    oct_point size;
    bool is_compressed; // a zlib stream of every cell, rather than records of x, y, z and index
    oct_vox_bytes data;
} oct_vox_model;

// World axis i is sign[i] times the model's axis[i], plus shift[i].
typedef struct oct_vox_transform {
    int axis[3], sign[3];
    int64_t shift[3];
} oct_vox_transform;

typedef enum oct_vox_kind { OCT_VOX_TRANSFORM, OCT_VOX_GROUP, OCT_VOX_SHAPE } oct_vox_kind;

// A node of the scene graph. If it is animated, this holds its first key.
typedef struct oct_vox_node {
    int32_t id;
    oct_vox_kind kind;
    int32_t layer, model;
    bool is_hidden;
    bool is_on_path;        // from the root to the node being visited
    oct_vox_bytes children; // their ids
    oct_vox_transform transform;
} oct_vox_node;

typedef struct oct_vox_layer {
    int32_t id;
    bool is_hidden;
    oct_vox_bytes attributes;
} oct_vox_layer;

typedef struct oct_vox_instance {
    const oct_vox_model *model;
    oct_vox_transform transform;
    int32_t layer; // of the nearest transform above it that has one
    bool is_hidden;
    int scene_layer;
} oct_vox_instance;

// What the chunks hold. It points into the file's bytes.
typedef struct oct_vox_file {
    int32_t version;
    OCT_LIST(oct_vox_model) models;
    OCT_LIST(oct_vox_node) nodes;
    OCT_LIST(oct_vox_layer) layers;
    OCT_LIST(oct_vox_instance) instances;
    oct_vox_bytes palette; // empty for the default one
    struct {
        oct_vox_bytes content; // after the id; empty if the colour has no material
        bool is_old;           // a MATT chunk rather than MATL
    } materials[OCT_VOX_COLORS];
    bool is_animated, has_cameras;
    const oct_context *context;
} oct_vox_file;

// Adds to one of the file's lists. `what` names its items, for when there are too many.
#define OCT_VOX_ADD(list, item, what, error)                                                       \
    ((list)->count < OCT_VOX_MAX_ITEMS                                                             \
         ? OCT_LIST_ADD(list, item) || oct_fail_no_memory(error)                                   \
         : oct_fail(error, OCTRAY_OVER_LIMIT, "more than the limit of %d %s", OCT_VOX_MAX_ITEMS,   \
                    what))

bool oct_vox_read_node(oct_vox_file *file, oct_vox_kind kind, oct_vox_bytes *content,
                       oct_error *error);
bool oct_vox_read_layer(oct_vox_file *file, oct_vox_bytes *content, oct_error *error);
// Lists the instances, in the graph's order.
bool oct_vox_find_instances(oct_vox_file *file, oct_error *error);
// NULL if the file does not describe it.
const oct_vox_layer *oct_vox_find_layer(const oct_vox_file *file, int32_t id);

// The value of a colour index from 1 to 255. Its material is added to the scene.
bool oct_vox_value(const oct_vox_file *file, int index, oct_scene *scene, oct_value *value,
                   oct_error *error);

bool oct_vox_place(oct_vox_file *file, oct_scene *scene, oct_error *error);

// ---- Writing

// Adds the dictionary of MagicaVoxel's nearest settings, and keys of our own for what they miss.
// Returns whether the settings alone give the material's look.
bool oct_vox_add_material(oct_vox_content *content, const oct_material *material);

oct_scene_writer oct_vox_write;

#endif
