// Where the camera stands. One rule serves every scene.
#ifndef TESTS_BENCH_RAYS_VIEWS_H
#define TESTS_BENCH_RAYS_VIEWS_H

#include "render/camera.h"

typedef enum view_kind {
    VIEW_OUTSIDE, // the one that `render` chooses
    VIEW_WITHIN,  // from an empty spot inside the bounds, through a wide lens
    VIEW_KINDS,
} view_kind;

enum { WITHIN_FOV = 90 };

extern const char *const view_kind_names[VIEW_KINDS];

// For a square picture. False if the scene has no such view, as a solid box has none from within.
bool view_camera(oct_camera *camera, view_kind kind, const oct_snapshot *snapshot);

#endif
