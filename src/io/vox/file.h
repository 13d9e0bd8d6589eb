// A .vox file on its way to a scene: vox_chunks.c lists what it holds, vox_graph.c finds the
// instances, vox_layers.c sorts them into layers, vox_material.c gives each colour index a value,
// and vox_place.c sets the voxels.
#ifndef OCT_IO_VOX_FILE_H
#define OCT_IO_VOX_FILE_H

#include "io/format.h"
#include "io/vox/bytes.h"
#include "scene/layers.h"

enum { OCT_VOX_COLORS = 256, OCT_VOX_NO_LAYER = -1, OCT_VOX_IDENTITY = 4, OCT_VOX_MAX_FLUX = 4 };

// With no attenuation: a pane is tinted, and a block is not yet dark.
#define OCT_VOX_GLASS_DENSITY 0.25F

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

// Of an animation it holds the first key.
typedef struct oct_vox_node {
    int32_t id;
    oct_vox_kind kind;
    int32_t layer, model;
    bool is_hidden, is_being_walked;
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

typedef struct oct_vox_list {
    void *items;
    size_t count, capacity;
} oct_vox_list;

// It points into the file's bytes.
typedef struct oct_vox_file {
    oct_input *input;
    int32_t version;
    oct_vox_list models, nodes, layers, instances;
    oct_vox_bytes palette; // empty for the default one
    struct {
        oct_vox_bytes content; // after the id; empty if the colour has no material
        bool is_old;           // a MATT chunk rather than MATL
    } materials[OCT_VOX_COLORS];
    bool is_animated, has_cameras;
    const oct_context *context;
} oct_vox_file;

// Adds a copy of an item. `what` names such items, for when there are too many.
bool oct_vox_append(oct_vox_list *list, const void *item, size_t item_size, const char *what,
                    oct_error *error);

bool oct_vox_read_chunks(oct_vox_file *file, oct_vox_bytes bytes, oct_error *error);

bool oct_vox_read_node(oct_vox_file *file, oct_vox_kind kind, oct_vox_bytes *content,
                       oct_error *error);
bool oct_vox_read_layer(oct_vox_file *file, oct_vox_bytes *content, oct_error *error);
// Lists the instances, in the graph's order.
bool oct_vox_find_instances(oct_vox_file *file, oct_error *error);
// NULL if the file does not describe it.
const oct_vox_layer *oct_vox_find_layer(const oct_vox_file *file, int32_t id);

// Gives each instance its `scene_layer` among these empty ones, and returns their count.
int oct_vox_list_layers(oct_vox_file *file, oct_pool *pool, oct_layer layers[OCT_MAX_LAYERS]);

// For printf, with a property's name: our own key in a MATL chunk, for what MagicaVoxel's sliders
// cannot express. Other readers ignore it.
#define OCT_VOX_OWN_KEY "_octray_%s"

oct_material oct_vox_material(const oct_vox_file *file, int index);
// The value of a colour index from 1 to 255. Its material is added to the scene.
bool oct_vox_value(const oct_vox_file *file, int index, oct_scene *scene, oct_value *value,
                   oct_error *error);

bool oct_vox_place(oct_vox_file *file, oct_scene *scene, oct_error *error);

oct_scene_writer oct_vox_write;

#endif
