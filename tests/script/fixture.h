// A scene and a session for each test, which must leak no node.
#ifndef TESTS_SCRIPT_FIXTURE_H
#define TESTS_SCRIPT_FIXTURE_H

#include "script/script.h"
#include "support/test.h"

typedef struct fixture {
    oct_scene scene;
    oct_session *session;
    char printed[256]; // the last line
} fixture;

// In place of cmocka_unit_test. The test finds its fixture in `*state`.
#define script_test(test) cmocka_unit_test_setup_teardown(test, fixture_setup, fixture_teardown)

int fixture_setup(void **state);
int fixture_teardown(void **state);

// Starts a new session on the same scene.
void fixture_restart(fixture *test, double seconds, size_t memory_bytes);
// Both run the text as "test.lua".
void assert_runs(fixture *test, const char *text);
// It fails with this code and a message that holds `words`, and the voxels are as they were.
void assert_fails_with(fixture *test, const char *text, octray_status code, const char *words);
// The same for a mistake in the script itself, where the wording tells what to mend.
void assert_refused(fixture *test, const char *text, const char *words);

#endif
