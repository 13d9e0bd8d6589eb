#include "bench/rays/costs.h"

#include "api/open.h"
#include "bench/rays/race.h"
#include "bench/timing.h"
#include "edit/transform/transform.h"

#include <math.h>

enum { MOVE_UNIT = 64, FAR_AWAY = 400000 };

const char *const cost_kind_names[COST_KINDS] = {"across_origin", "far_away", "resolution"};

typedef struct version {
    oct_snapshot snapshot;
    ray_set sets[RAY_KINDS];
} version;

// Takes the snapshot.
static version version_of(oct_snapshot snapshot, const oct_sun_light *sun, int side) {
    version made = {.snapshot = snapshot};
    oct_camera camera;
    view_camera(&camera, VIEW_OUTSIDE, &snapshot);
    made.sets[RAYS_CAMERA] = camera_ray_set(&snapshot, &camera, side);
    made.sets[RAYS_SHADOW] = shadow_ray_set(&snapshot, &made.sets[RAYS_CAMERA], sun);
    made.sets[RAYS_BOUNCE] = bounce_ray_set(&snapshot, &made.sets[RAYS_CAMERA]);
    return made;
}

static void version_free(version *old) {
    for (int kind = 0; kind < RAY_KINDS; kind++)
        ray_set_free(&old->sets[kind]);
    oct_snapshot_release(&old->snapshot);
}

static double speed_in(const version *scene, int kind, oct_isa isa) {
    const tracer ours = tracer_numbered((int)isa);
    track on = {.snapshot = &scene->snapshot, .wave = oct_wave_create()};
    bench_require(on.wave, &(oct_error){"out of memory", OCTRAY_NO_MEMORY});
    const lap run = run_lap(&ours, &on, &scene->sets[kind]);
    bench_require(run.agreement == 1, &(oct_error){.message = "a changed scene's hits are wrong"});
    track_free(&on);
    return run.speed;
}

// Frees `after`.
static void compare(spread found[RAY_KINDS], const version *before, version after,
                    const settings *given) {
    for (int kind = 0; kind < RAY_KINDS; kind++) {
        if (before->sets[kind].count == 0 || after.sets[kind].count == 0)
            continue;
        series old = {0}, new = {0};
        for (int round = 0; round < given->rounds; round++) {
            series_add(&old, speed_in(before, kind, given->isa));
            series_add(&new, speed_in(&after, kind, given->isa));
        }
        found[kind] = spread_of_ratio(&old, &new);
    }
    version_free(&after);
}

static version moved(const oct_scene *scene, oct_point by, const oct_sun_light *sun, int side) {
    oct_error error;
    oct_tree tree = oct_tree_copy(&scene->voxels);
    oct_snapshot snapshot = {0};
    bench_require(oct_translate(&tree, by, OCT_TRANSLATE_FASTEST, NULL, &error) &&
                      oct_snapshot_take(&snapshot, &tree, &error),
                  &error);
    oct_tree_clear(&tree);
    return version_of(snapshot, sun, side);
}

void measure_moves(costs *found, const oct_scene *scene, const oct_render_scene *render_scene,
                   const settings *given) {
    const oct_box bounds = render_scene->snapshot.bounds;
    oct_point beside, across, far;
    for (int axis = 0; axis < 3; axis++) {
        const double low = bounds.min.axis[axis], middle = (low + bounds.max.axis[axis]) / 2;
        beside.axis[axis] = -MOVE_UNIT * (int)floor(low / MOVE_UNIT);
        across.axis[axis] = -MOVE_UNIT * (int)round(middle / MOVE_UNIT);
        far.axis[axis] = beside.axis[axis] + (axis == 1 ? -FAR_AWAY : FAR_AWAY);
    }
    version home = moved(scene, beside, &render_scene->sun, given->side);
    compare(found->of[COST_ACROSS_ORIGIN], &home,
            moved(scene, across, &render_scene->sun, given->side), given);
    compare(found->of[COST_FAR_AWAY], &home, moved(scene, far, &render_scene->sun, given->side),
            given);
    version_free(&home);
}

void measure_resolution(costs *found, const oct_render_scene *render_scene, const settings *given) {
    oct_error error;
    oct_scene *scene = oct_scene_load(
        given->path, &(oct_open_options){.mesh.resolution = given->resolution / 4}, &error);
    oct_snapshot snapshot = {0};
    bench_require(scene && oct_snapshot_take(&snapshot, &scene->voxels, &error), &error);
    bench_require(snapshot.level < render_scene->snapshot.level,
                  &(oct_error){.message = "the resolution figure needs a mesh"});
    version coarse = version_of(snapshot, &render_scene->sun, given->side);
    compare(found->of[COST_RESOLUTION], &coarse,
            version_of(oct_snapshot_copy(&render_scene->snapshot), &render_scene->sun, given->side),
            given);
    version_free(&coarse);
    oct_scene_unload(scene);
}
