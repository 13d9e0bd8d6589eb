// Whole files by their paths, for tests.
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include "io/format.h"

// As oct_scene_read, with the default options.
static inline bool read_scene_file(oct_scene *scene, const char *path, oct_error *error) {
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    const bool ok = oct_scene_read(scene, &input, NULL, NULL, error);
    oct_input_close(&input);
    return ok;
}

#endif
