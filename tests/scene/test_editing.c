// Layers, selections, the clipboard and the history against dense grids.
#include "model.h"
#include "scene/history.h"
#include "scene/layers.h"
#include "support/failing_heap.h"
#include "support/pool.h"

#include <stdlib.h>

enum { STEPS = 60 };

typedef struct trial {
    oct_pool *pool;
    oct_scene scene, clipboard;
    oct_history *history;
    model states[STEPS + 1];
    operation next;
    int failures;
} trial;

typedef enum shortage { NO_SHORTAGE, OF_POOL, OF_HEAP } shortage;

static bool is_same_scene(const oct_scene *a, const oct_scene *b) {
    bool is_same = a->layer_count == b->layer_count && a->active_layer == b->active_layer &&
                   oct_node_identical(a->voxels.root, b->voxels.root) &&
                   oct_node_identical(a->selection.root, b->selection.root);
    for (int i = 0; is_same && i < a->layer_count; i++)
        is_same = oct_node_identical(a->layers[i].voxels.root, b->layers[i].voxels.root) &&
                  a->layers[i].is_hidden == b->layers[i].is_hidden;
    return is_same;
}

// Allows more and more, so that each of the step's allocations fails in turn.
static void take_step(trial *test, shortage lack) {
    const dense_grid grid = grid_of(&test->next.operand);
    oct_tree operand = dense_to_tree(&grid, test->pool);
    oct_scene before, clipboard;
    oct_scene_copy(&before, &test->scene);
    oct_scene_copy(&clipboard, &test->clipboard);
    const size_t bytes = oct_pool_bytes(test->pool);
    size_t room = 0;
    for (int allowed = 0;; allowed++, test->failures++) {
        room += 24 + (room > 4096 ? room / 2 : 0); // an inverted selection takes far more
        oct_pool_set_limit(test->pool, lack == OF_POOL ? bytes + room - 24 : SIZE_MAX);
        calls_until_failure = lack == OF_HEAP ? allowed + 1 : 0;
        oct_error error;
        const bool is_applied =
            apply_to_scene(&test->scene, &test->clipboard, &test->next, &operand, &error);
        const bool is_done =
            is_applied && oct_history_record(test->history, &test->scene, "step", &error);
        calls_until_failure = 0;
        if (is_done)
            break;
        assert_int_equal(error.code, OCTRAY_NO_MEMORY);
        assert_true(is_same_scene(&test->scene, &before));
        assert_true(is_applied || is_same_scene(&test->clipboard, &clipboard));
        assert_true(lack == OF_HEAP || oct_pool_bytes(test->pool) == bytes);
    }
    oct_pool_set_limit(test->pool, SIZE_MAX);
    oct_scene_release(&before);
    oct_scene_release(&clipboard);
    oct_tree_clear(&operand);
}

static void run_trial(oct_pool *pool, uint64_t seed, shortage lack) {
    trial *test = calloc(1, sizeof *test);
    assert_non_null(test);
    test->pool = pool;
    oct_scene_init(&test->scene, pool);
    oct_scene_init(&test->clipboard, pool);
    assert_ok(test->history = oct_history_create(&test->scene, SIZE_MAX, &error));
    model_init(&test->states[0]);
    test_random random = {seed};
    for (int step = 1; step <= STEPS; step++) {
        model *plain = &test->states[step];
        *plain = test->states[step - 1];
        choose_operation(&test->next, plain, &random);
        apply_to_model(plain, &test->next);
        take_step(test, lack);
        assert_scene_equals_model(&test->scene, plain);
    }
    for (int jump = 0; jump < 10; jump++) {
        const int position = random_int(&random, 0, STEPS);
        assert_true(oct_history_go_to(test->history, &test->scene, position));
        assert_scene_equals_model(&test->scene, &test->states[position]);
    }
    assert_true((test->failures > 0) == (lack != NO_SHORTAGE));
    oct_history_destroy(test->history);
    oct_scene_release(&test->scene);
    oct_scene_release(&test->clipboard);
    free(test);
}

static void operations_agree_with_dense_grids(void **state) {
    for (uint64_t seed = 0; seed < 12; seed++)
        run_trial(*state, seed, NO_SHORTAGE);
}

static void a_full_pool_leaves_the_scene_whole(void **state) {
    for (uint64_t seed = 20; seed < 22; seed++)
        run_trial(*state, seed, OF_POOL);
}

static void a_full_heap_leaves_the_scene_whole(void **state) {
    for (uint64_t seed = 22; seed < 26; seed++)
        run_trial(*state, seed, OF_HEAP);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(operations_agree_with_dense_grids),
        pool_test(a_full_pool_leaves_the_scene_whole),
        pool_test(a_full_heap_leaves_the_scene_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
