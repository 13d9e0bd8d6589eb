#include "bench/rays/views.h"

#include "bench/rays/ray_sets.h"
#include "bench/timing.h"
#include "support/random.h"

#include <math.h>

enum { CANDIDATES = 400, PROBE_SIDE = 16 };

const char *const view_kind_names[VIEW_KINDS] = {"outside", "within"};

static oct_camera camera_of(const oct_view *view, const oct_snapshot *snapshot) {
    oct_camera camera;
    oct_error error;
    bench_require(oct_camera_from_view(&camera, view, snapshot, 1, &error), &error);
    return camera;
}

// Away from the sides of the bounds, looking in any direction and a little down.
static oct_view random_view(oct_box bounds, test_random *random) {
    const double heading = random_real(random, 0, 2 * M_PI);
    const double forward[3] = {cos(heading), sin(heading), -0.25};
    oct_view view = {.eye.is_given = true, .target.is_given = true, .fov = {true, WITHIN_FOV}};
    for (int axis = 0; axis < 3; axis++) {
        const double size = bounds.max.axis[axis] - bounds.min.axis[axis];
        view.eye.value[axis] = bounds.min.axis[axis] + size * random_real(random, 0.1, 0.9);
        view.target.value[axis] = view.eye.value[axis] + 16 * forward[axis];
    }
    return view;
}

// A good view has most of its rays hit, sees far, and shows many faces and not one wall.
static double merit_of(const ray_set *probes) {
    double depth = 0, changes = 1;
    for (size_t i = 0; i < probes->count; i++) {
        const oct_hit *hit = &probes->hits[i];
        if (hit->outcome == OCT_MISS)
            continue;
        if (hit->face == OCT_FACE_NONE)
            return 0;
        depth += log1p((double)hit->distance);
        changes += i > 0 && hit[-1].outcome != OCT_MISS && hit[-1].face != hit->face;
    }
    const double share = (double)probes->hit_count / (double)probes->count;
    return pow(fmin(share, 0.8), 3) * depth * sqrt(changes);
}

static bool find_view_within(oct_camera *camera, const oct_snapshot *snapshot) {
    test_random random = {1};
    double best = 0;
    for (int i = 0; i < CANDIDATES; i++) {
        const oct_view view = random_view(snapshot->bounds, &random);
        const oct_camera candidate = camera_of(&view, snapshot);
        ray_set probes = camera_ray_set(snapshot, &candidate, PROBE_SIDE);
        const double merit = merit_of(&probes);
        ray_set_free(&probes);
        if (merit > best) {
            best = merit;
            *camera = candidate;
        }
    }
    return best > 0;
}

bool view_camera(oct_camera *camera, view_kind kind, const oct_snapshot *snapshot) {
    if (kind == VIEW_WITHIN)
        return find_view_within(camera, snapshot);
    *camera = camera_of(&(oct_view){0}, snapshot);
    return true;
}
