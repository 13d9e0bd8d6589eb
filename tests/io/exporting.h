// Builds scenes, and writes them to files in the working folder.
#ifndef TESTS_IO_EXPORTING_H
#define TESTS_IO_EXPORTING_H

#include "reading.h"
#include "support/dense.h"

// A test that finds an empty oct_scene in `*state`, and a working folder that is removed after it.
#define export_test(test) cmocka_unit_test_setup_teardown(test, export_setup, export_teardown)
int export_setup(void **state);
int export_teardown(void **state);

// Both change the active layer.
void set_voxels(oct_scene *scene, const dense_grid *grid);
void add_block(oct_scene *scene, oct_box box, oct_value value);

// Arms of three lengths and colours along the axes: no turn or mirroring leaves it the same.
dense_grid asymmetric_model(void);

// Leaves its warnings in `warned`.
void write_scene(const oct_scene *scene, const char *path);
// Checks too that no file is left.
void assert_not_written(const oct_scene *scene, const char *path, octray_status code,
                        const char *cause);
// A new scene in the same pool, which lasts until the next or the end of the test.
const oct_scene *read_back(const oct_scene *scene, const char *path);
// They last as a scene that is read back does.
const uint8_t *bytes_of(const char *path, size_t *size);

bool is_installed(const char *program);
// The arguments end with NULL. It must succeed.
void run_peer(const char *const *arguments);

#endif
