// Replaces backend.c where that cannot be built.
#include "gl/backend.h"

bool oct_backend_create_gl(oct_backend *backend, const oct_gl_options *options, oct_error *error) {
    (void)options;
    *backend = (oct_backend){0};
    return oct_fail(error, OCTRAY_UNSUPPORTED,
                    "this octray has no OpenGL back end: install glad 2 and EGL's headers, "
                    "and build it again");
}
