// octray-bench: the same rays through each of our kernels, point relocation and Embree.
#include "api/open.h"
#include "bench/frames.h"
#include "bench/race.h"
#include "bench/timing.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct settings {
    const char *path;
    bool json;
    int side, rounds;
} settings;

typedef struct report {
    oct_isa isa;
    double bytes_per_voxel;
    embree_scene embree;
    ray_set sets[2];
    race_result races[2];
    frame_result frames;
} report;

static const char usage[] =
    "Usage: octray-bench SCENE [--json] [--side PIXELS] [--rounds N]\n"
    "Traces camera and bounce rays on one thread with each kernel, point relocation and Embree,\n"
    "checks that the hits agree, and times path-traced frames. Speeds are in million rays a "
    "second.\n"
    "  --side PIXELS  of the square picture, a multiple of 4 (1024)\n"
    "  --rounds N     of which each tracer's best counts (5)\n";

static settings read_arguments(int count, char **arguments) {
    static const struct option options[] = {{"json", no_argument, NULL, 'j'},
                                            {"side", required_argument, NULL, 's'},
                                            {"rounds", required_argument, NULL, 'r'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    settings given = {.side = 1024, .rounds = 5};
    int option;
    while ((option = getopt_long(count, arguments, "h", options, NULL)) != -1 && option != '?' &&
           option != 'h') {
        given.json |= option == 'j';
        if (option == 's')
            given.side = bench_whole_number(optarg, 8192);
        if (option == 'r')
            given.rounds = bench_whole_number(optarg, 1000);
    }
    if (option != -1 || optind != count - 1 || !given.side || given.side % 4 || !given.rounds) {
        fputs(usage, option == 'h' ? stdout : stderr);
        exit(option == 'h' ? 0 : 2);
    }
    given.path = arguments[optind];
    return given;
}

static void print_race_json(const report *r, const ray_set *set, const race_result *result) {
    const double *speed = result->speed;
    printf("  \"%s\": {\"octray\": %.3f, \"embree\": %.3f, \"relocation\": %.3f,\n", set->name,
           speed[r->isa], embree_speed(result), speed[TRACER_RELOCATION]);
    printf(
        "    \"neighbor_step_gain\": %.3f, \"vector_gain\": %.3f, \"rays\": %zu, \"hits\": %zu,\n",
        speed[TRACER_NEIGHBORS] / speed[TRACER_RELOCATION], speed[r->isa] / speed[TRACER_NEIGHBORS],
        set->count, set->hit_count);
    printf("    \"tracers\": {");
    for (int i = 0; i < TRACER_COUNT; i++)
        if (speed[i] > 0)
            printf("%s\n      \"%s\": {\"speed\": %.3f, \"agreement\": %.6f}", i ? "," : "",
                   tracer_numbered(i).name, speed[i], result->agreement[i]);
    printf("}},\n");
}

static void print_json(const report *r) {
    printf("{\n");
    for (int i = 0; i < 2; i++)
        print_race_json(r, &r->sets[i], &r->races[i]);
    printf("  \"frame\": {\"rays\": %.3f, \"samples\": %.3f, \"two_thread_gain\": %.3f},\n",
           r->frames.rays, r->frames.samples, r->frames.two_thread_gain);
    printf("  \"kernel\": \"%s\", \"bytes_per_voxel\": %.3f, \"embree_quads\": %zu, "
           "\"embree_build_seconds\": %.4f\n}\n",
           oct_isa_name(r->isa), r->bytes_per_voxel, r->embree.quads, r->embree.build_seconds);
}

static void print_race(const report *r, const ray_set *set, const race_result *result) {
    const double *speed = result->speed, ours = speed[r->isa];
    printf("\n%zu %s rays, of which %.0f%% hit\n", set->count, set->name,
           100.0 * (double)set->hit_count / (double)set->count);
    for (int i = 0; i < TRACER_COUNT; i++)
        if (speed[i] > 0)
            printf("  %-17s %7.2f Mray/s  %8.4f%% agree\n", tracer_numbered(i).name, speed[i],
                   100 * result->agreement[i]);
    printf("  %s is %.2f times Embree and %.2f times relocation:\n", oct_isa_name(r->isa),
           ours / embree_speed(result), ours / speed[TRACER_RELOCATION]);
    printf("  %.2f from the neighbor step (%.1f nodes a ray, not %.1f) and %.2f from the vectors\n",
           speed[TRACER_NEIGHBORS] / speed[TRACER_RELOCATION],
           result->nodes_per_ray[TRACER_NEIGHBORS], result->nodes_per_ray[TRACER_RELOCATION],
           ours / speed[TRACER_NEIGHBORS]);
}

static void print_text(const report *r) {
    printf("%.2f bytes a voxel. Embree has %zu quads, built in %.3f s\n", r->bytes_per_voxel,
           r->embree.quads, r->embree.build_seconds);
    for (int i = 0; i < 2; i++)
        print_race(r, &r->sets[i], &r->races[i]);
    printf("\nA path-traced frame runs %.2f Mray/s (%.2f times Embree's bare bounce rays)\n"
           "and %.2f million samples a second. Two threads are %.2f times as fast.\n",
           r->frames.rays, r->frames.rays / embree_speed(&r->races[1]), r->frames.samples,
           r->frames.two_thread_gain);
}

int main(int count, char **arguments) {
    const settings given = read_arguments(count, arguments);
    report r = {0};
    oct_error error;
    bench_require(oct_isa_choose(&r.isa, &error), &error);
    oct_scene *scene = oct_scene_load(given.path, NULL, &error);
    bench_require(scene, &error);
    r.bytes_per_voxel =
        (double)oct_pool_bytes(scene->voxels.pool) / (double)oct_tree_voxel_count(&scene->voxels);
    oct_stage *stage = oct_stage_create(scene, &error);
    bench_require(stage, &error);
    const oct_snapshot *snapshot = &stage->snapshot;
    oct_camera camera;
    bench_require(oct_camera_from_view(&camera, &(oct_view){0}, snapshot, 1, &error), &error);

    r.sets[0] = camera_ray_set(snapshot, &camera, given.side);
    r.sets[1] = bounce_ray_set(snapshot, &r.sets[0]);
    bench_require(r.sets[1].count > 0 || oct_fail(&error, "%s: no ray hits a voxel", given.path),
                  &error);
    r.embree = embree_scene_build(snapshot);
    for (int i = 0; i < 2; i++)
        r.races[i] = race(snapshot, &r.embree, &r.sets[i], given.rounds);
    r.frames = time_frames(stage, &camera, r.isa, given.side, given.rounds);
    (given.json ? print_json : print_text)(&r);

    for (int i = 0; i < 2; i++) {
        bench_require(race_check(&r.races[i], &error), &error);
        ray_set_free(&r.sets[i]);
    }
    embree_scene_free(&r.embree);
    oct_stage_destroy(stage);
    oct_scene_unload(scene);
    return 0;
}
