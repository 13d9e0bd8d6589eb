// What the files behind octray.h share.
#ifndef OCT_API_PUBLIC_H
#define OCT_API_PUBLIC_H

#include "octray.h"
#include "scene/scene.h"
#include "simd/isa.h"

#include <stdio.h>

struct octray_scene {
    oct_scene content; // scenes that descend from one another share its pool
    oct_snapshot snapshot;
    oct_isa isa;
    size_t bytes; // of the pool, before the snapshot was made in it
};

// Returns `ok`. On failure it copies `cause` to the public error, which may be NULL.
static inline bool oct_pass_on(bool ok, const oct_error *cause, octray_error *error) {
    if (!ok && error) {
        *error = (octray_error){.code = cause->code};
        snprintf(error->message, sizeof error->message, "%s", cause->message);
    }
    return ok;
}

// A caller may easily pass on the NULL that a failed call returned.
static inline bool oct_check_scene(const octray_scene *scene, oct_error *error) {
    if (!scene)
        oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is no scene");
    return scene != NULL;
}

static inline bool oct_check_zeros(const uint64_t *words, size_t count, oct_error *error) {
    for (size_t i = 0; i < count; i++)
        if (words[i] != 0)
            return oct_fail(error, OCTRAY_UNSUPPORTED,
                            "the options were not zeroed, or need a newer liboctray than %s",
                            octray_version());
    return true;
}

#define OCT_CHECK_RESERVED(options, error)                                                         \
    oct_check_zeros((options)->reserved, sizeof(options)->reserved / sizeof(uint64_t), error)

#endif
