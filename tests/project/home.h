// A fresh home for each test, which is also the working folder.
#ifndef TESTS_PROJECT_HOME_H
#define TESTS_PROJECT_HOME_H

#include "scene/scene.h"
#include "support/test.h"

#define JOURNALS "state/octray/recovery/*.journal"
#define SETTINGS "config/octray/settings.ini"

#define home_test(test) cmocka_unit_test_setup_teardown(test, home_setup, home_teardown)
int home_setup(void **state);
int home_teardown(void **state);

// These two last until their next calls.
const char *in_home(const char *name);
// The only file that fits the pattern; or NULL if none does.
const char *only_file(const char *pattern);
int count_files(const char *pattern);
void write_text(const char *path, const char *text);
// The caller frees them. A zero follows. `size` may be NULL.
char *read_file(const char *path, size_t *size);

// Sleeps between the polls of a loop that waits for another thread. It fails only after minutes.
void sleep_before_retry(int *rounds);

// In all that an .octray file holds.
bool scenes_are_equal(const oct_scene *a, const oct_scene *b);
// Whether the only journal can be read, and ends in the scene.
bool journal_holds(const oct_scene *scene);

// Adds a cube to the active layer.
void add_cube(oct_scene *scene, oct_point corner, int size, oct_value value);
// The same with a random colour for each voxel, so that it does not compress.
void add_noise(oct_scene *scene, oct_point corner, int size);

#endif
