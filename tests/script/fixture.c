#include "fixture.h"

#include "support/pool.h"

#include <stdlib.h>
#include <string.h>

static void keep_line(void *user, const char *message) {
    fixture *test = user;
    snprintf(test->printed, sizeof test->printed, "%s", message);
}

void fixture_restart(fixture *test, double seconds, size_t memory_bytes) {
    oct_session_destroy(test->session);
    const oct_open_options options = {
        .seconds = seconds, .memory_bytes = memory_bytes, .context.warnings = {keep_line, test}};
    test->session = oct_session_create(&test->scene, &options, &(oct_error){0});
    assert_non_null(test->session);
}

int fixture_setup(void **state) {
    fixture *test = *state = calloc(1, sizeof *test);
    void *pool = NULL;
    if (!test || pool_test_setup(&pool) != 0)
        return -1;
    oct_scene_init(&test->scene, pool);
    fixture_restart(test, 0, 0);
    return 0;
}

int fixture_teardown(void **state) {
    fixture *test = *state;
    void *pool = test->scene.voxels.pool;
    oct_session_destroy(test->session);
    oct_scene_release(&test->scene);
    free(test);
    return pool_test_teardown(&pool);
}

void assert_runs(fixture *test, const char *text) {
    assert_ok(oct_session_run(test->session, "test.lua", text, &error));
}

void assert_fails_with(fixture *test, const char *text, octray_status code, const char *words) {
    const oct_node root = test->scene.voxels.root;
    oct_error error = {.message = "no error"};
    if (oct_session_run(test->session, "test.lua", text, &error) || error.code != code ||
        !strstr(error.message, words))
        fail_msg("%s\ngave: %d, %s\nnot: %d, %s", text, error.code, error.message, code, words);
    assert_true(oct_node_identical(root, test->scene.voxels.root));
}

void assert_refused(fixture *test, const char *text, const char *words) {
    assert_fails_with(test, text, OCTRAY_SCRIPT_FAILED, words);
}
