// Sequences of edits, of layers, selections and the clipboard, and of undoing and redoing, each
// checked against dense grids. A step takes a byte for its kind, and TREE_EDIT_BYTES more.
#include "parts.h"
#include "scene/change.h"
#include "scene/history.h"
#include "scene/model.h"
#include "targets.h"
#include "tree_edits.h"

enum { MAX_STEPS = 16 };

typedef struct session {
    oct_scene scene, clipboard;
    oct_history *history;
    model states[MAX_STEPS + 1]; // by position in the history
    model plain;
} session;

static bool replace_tree(oct_tree *tree, void *other, const oct_context *context,
                         oct_error *error) {
    oct_tree_clear(tree);
    *tree = oct_tree_copy(other);
    return true;
}

static void edit_layer(session *test, oct_bytes choices) {
    model *plain = &test->plain;
    model_layer *layer = &plain->layers[plain->active], edited = *layer;
    dense_grid grid = grid_of(&edited);
    oct_tree tree = oct_tree_copy(&test->scene.layers[plain->active].voxels);
    edit_tree_and_grid(&tree, &grid, choices);
    assert_ok(oct_scene_change(&test->scene, plain->active, replace_tree, &tree, NULL, &error));
    oct_tree_clear(&tree);
    for (int i = 0; i < MODEL_CELLS; i++)
        if (!plain->has_selection || plain->selection.cells[i] != DENSE_EMPTY)
            layer->cells[i] = edited.cells[i];
}

static void operate(session *test, oct_bytes choices) {
    static operation next;
    choose_operation(&next, &test->plain, &(test_random){take_number(&choices, 4)});
    apply_to_model(&test->plain, &next);
    const dense_grid grid = grid_of(&next.operand);
    oct_tree operand = dense_to_tree(&grid, test->scene.voxels.pool);
    assert_ok(apply_to_scene(&test->scene, &test->clipboard, &next, &operand, &error));
    oct_tree_clear(&operand);
}

// The clipboard is no part of the history.
static void travel(session *test, oct_bytes choices) {
    const int position =
        (int)take_number(&choices, 1) % (oct_history_step_count(test->history) + 1);
    assert_true(oct_history_go_to(test->history, &test->scene, position));
    test->states[position].clipboard = test->plain.clipboard;
    test->plain = test->states[position];
}

static void take_step(session *test, int kind, oct_bytes choices) {
    static void (*const steps[])(session *, oct_bytes) = {edit_layer, operate, edit_layer, operate,
                                                          travel};
    void (*const step)(session *, oct_bytes) = steps[(size_t)kind % (sizeof steps / sizeof *steps)];
    step(test, choices);
    if (step != travel) {
        assert_ok(oct_history_record(test->history, &test->scene, "step", &error));
        test->states[oct_history_position(test->history)] = test->plain;
    }
    assert_scene_equals_model(&test->scene, &test->plain);
}

static bool run(oct_pool *pool, oct_bytes input) {
    static session test;
    oct_scene_init(&test.scene, pool);
    oct_scene_init(&test.clipboard, pool);
    assert_ok(test.history = oct_history_create(&test.scene, SIZE_MAX, &error));
    model_init(&test.plain);
    test.states[0] = test.plain;
    oct_bytes step;
    for (int i = 0; i < MAX_STEPS && oct_bytes_take(&input, 1 + TREE_EDIT_BYTES, &step); i++)
        take_step(&test, step.data[0], (oct_bytes){step.data + 1, TREE_EDIT_BYTES});
    oct_history_destroy(test.history);
    oct_scene_release(&test.scene);
    oct_scene_release(&test.clipboard);
    return true;
}

// Each starts with a box.
static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    test_random random = {1};
    for (size_t steps = 2; steps <= 9; steps++) {
        uint8_t seed[MAX_STEPS * (1 + TREE_EDIT_BYTES)] = {0, 0, 4, 1, 2, 3, 9, 8, 7};
        const size_t size = steps * (1 + TREE_EDIT_BYTES);
        for (size_t i = 1 + TREE_EDIT_BYTES; i < size; i++)
            seed[i] = (uint8_t)random_bits(&random);
        receive((oct_bytes){seed, size});
    }
}

const fuzz_target edits_target = {"edits", run, make_seeds};
