// A scene as dense grids, and random operations that are done to it and to a real one alike.
#ifndef TESTS_SCENE_MODEL_H
#define TESTS_SCENE_MODEL_H

#include "scene/scene.h"
#include "support/dense.h"

enum { MODEL_SIDE = 14, MODEL_CELLS = MODEL_SIDE * MODEL_SIDE * MODEL_SIDE, MODEL_LAYERS = 5 };

typedef struct model_layer {
    int64_t cells[MODEL_CELLS];
    bool is_hidden;
} model_layer;

typedef struct model {
    model_layer layers[MODEL_LAYERS], selection, clipboard;
    int count, active;
    bool has_selection;
} model;

typedef struct operation {
    int kind;
    int layer, other; // two different layers, where there are two
    int target;       // the first of them, or OCT_WHOLE_SCENE
    int mode;         // of an edit or a selection; also an axis
    model_layer operand;
    oct_box box;
} operation;

void model_init(model *plain);
void choose_operation(operation *next, const model *plain, test_random *random);
void apply_to_model(model *plain, const operation *next);
// `operand` holds the operation's.
bool apply_to_scene(oct_scene *scene, oct_scene *clipboard, const operation *next,
                    oct_tree *operand, oct_error *error);

dense_grid grid_of(const model_layer *layer);
void assert_scene_equals_model(const oct_scene *scene, const model *plain);

#endif
