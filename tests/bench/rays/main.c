// octray-bench: the same rays through each of our kernels, point relocation and the peers.
#include "api/open.h"
#include "bench/rays/report.h"
#include "bench/rays/settings.h"
#include "bench/timing.h"

// Hits that disagree do not stop the run: the figures help to find the fault.
typedef struct run {
    const settings *given;
    const oct_scene *scene;
    const oct_render_scene *render_scene;
    report found;
    bool has_disagreed;
    oct_error disagreement;
} run;

static void race_view(run *r, track *on, view_result *view) {
    const settings *given = r->given;
    ray_set sets[RAY_KINDS] = {camera_ray_set(on->snapshot, &view->camera, given->side)};
    if (given->kinds[RAYS_SHADOW])
        sets[RAYS_SHADOW] = shadow_ray_set(on->snapshot, &sets[RAYS_CAMERA], &r->render_scene->sun);
    if (given->kinds[RAYS_BOUNCE])
        sets[RAYS_BOUNCE] = bounce_ray_set(on->snapshot, &sets[RAYS_CAMERA]);
    for (int kind = 0; kind < RAY_KINDS; kind++) {
        if (given->kinds[kind])
            r->has_disagreed |=
                !race(&view->races[kind], on, &sets[kind], given->rounds, &r->disagreement);
        ray_set_free(&sets[kind]);
    }
}

static void use_track(run *r) {
    track on = track_create(r->scene, &r->render_scene->snapshot, r->given->isa, r->given->tracers);
    r->found.embree_quads = on.embree.quads;
    r->found.embree_build_seconds = on.embree.build_seconds;
    for (int kind = 0; kind < VIEW_KINDS; kind++) {
        view_result *view = &r->found.views[kind];
        view->exists =
            r->given->views[kind] && view_camera(&view->camera, (view_kind)kind, on.snapshot);
        if (view->exists)
            race_view(r, &on, view);
    }
    if (r->given->figures[FIGURE_FIRST_FRAME])
        r->found.first = time_first_frame(&on.embree, r->given);
    track_free(&on);
}

static void measure_figures(run *r) {
    const settings *given = r->given;
    oct_camera camera;
    view_camera(&camera, VIEW_OUTSIDE, &r->render_scene->snapshot);
    if (given->figures[FIGURE_FRAME])
        r->found.frames =
            time_frames(r->render_scene, &camera, given->isa, given->side, given->rounds);
    if (given->figures[FIGURE_MOVES])
        measure_moves(&r->found.changes, r->scene, r->render_scene, given);
    if (given->figures[FIGURE_RESOLUTION])
        measure_resolution(&r->found.changes, r->render_scene, given);
}

int main(int count, char **arguments) {
    const settings given = read_settings(count, arguments);
    oct_error error;
    oct_scene *scene = oct_scene_load(
        given.path, &(oct_open_options){.mesh.resolution = given.resolution}, &error);
    bench_require(scene, &error);
    const uint64_t voxels = oct_tree_voxel_count(&scene->voxels);
    bench_require(voxels > 0 ||
                      oct_fail(&error, OCTRAY_BAD_ARGUMENT, "%s: no voxels to trace", given.path),
                  &error);
    run r = {.given = &given, .scene = scene, .found.isa = given.isa};
    r.found.bytes_per_voxel = (double)oct_pool_bytes(scene->voxels.pool) / (double)voxels;
    oct_render_scene *render_scene = oct_render_scene_create(scene, &error);
    bench_require(render_scene, &error);
    r.render_scene = render_scene;

    use_track(&r);
    measure_figures(&r);
    (given.json ? print_json : print_text)(&r.found);

    oct_render_scene_destroy(render_scene);
    oct_scene_unload(scene);
    bench_require(!r.has_disagreed, &r.disagreement);
    return 0;
}
