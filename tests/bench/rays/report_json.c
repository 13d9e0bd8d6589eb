#include "bench/rays/report.h"

#include <stdio.h>

// Each member ends in a comma, except one that its object always has, which comes last.

static void print_number(const char *name, double number) {
    if (number > 0)
        printf("\"%s\": %.6g, ", name, number);
}

static void print_spread(const char *name, spread figure) {
    if (figure.median > 0)
        printf("\"%s\": {\"median\": %.4g, \"low\": %.4g, \"high\": %.4g}, ", name, figure.median,
               figure.low, figure.high);
}

static void print_tracer(const char **separator, const char *name, double speed, double agreement) {
    if (speed == 0)
        return;
    printf("%s\n      \"%s\": {\"speed\": %.6g, \"agreement\": %.6f}", *separator, name, speed,
           agreement);
    *separator = ",";
}

// Embree's calls follow, each with the better of its two heats.
static void print_tracers(const race_result *result) {
    const char *separator = "";
    printf("\n    \"tracers\": {");
    for (int i = 0; i < TRACER_COUNT; i++)
        print_tracer(&separator, tracer_numbered(i).name, race_speed(result, i),
                     result->tracers[i].last.agreement);
    for (int mode = 0; mode < EMBREE_MODES; mode += 2) {
        const lap *heat = &result->heats[mode];
        heat += heat[1].speed > heat[0].speed;
        print_tracer(&separator, embree_call_name(mode, result->kind == RAYS_SHADOW), heat->speed,
                     heat->agreement);
    }
    printf("}");
}

static void print_embree_mode(const race_result *result, int number) {
    const int mode = result->tracers[number].variant;
    if (race_speed(result, number) > 0)
        printf("\"%s_mode\": \"%s, %s\", ", tracer_numbered(number).name,
               embree_call_name(mode, result->kind == RAYS_SHADOW), embree_flag_name(mode));
}

static void print_race(const race_result *result, int ours) {
    if (result->rays == 0)
        return;
    printf("  \"%s\": {", ray_kind_names[result->kind]);
    print_number("octray", race_speed(result, ours));
    print_number("embree", race_speed(result, TRACER_EMBREE));
    print_number("relocation", race_speed(result, TRACER_RELOCATION));
    printf("\"rays\": %zu, \"hits\": %zu,\n    ", result->rays, result->hits);
    print_spread("over_embree", race_ratio(result, ours, TRACER_EMBREE));
    print_spread("over_embree_avx2", race_ratio(result, OCT_ISA_AVX2, TRACER_EMBREE_AVX2));
    print_spread("over_nanovdb", race_ratio(result, ours, TRACER_NANOVDB));
    print_spread("cast_over_octomap", race_ratio(result, TRACER_CAST, TRACER_OCTOMAP));
    print_embree_mode(result, TRACER_EMBREE);
    print_embree_mode(result, TRACER_EMBREE_AVX2);
    print_number("neighbor_step_gain",
                 race_ratio(result, TRACER_NEIGHBORS, TRACER_RELOCATION).median);
    print_number("vector_gain", race_ratio(result, ours, TRACER_NEIGHBORS).median);
    print_tracers(result);
    printf("},\n");
}

static void print_races(const view_result *view, oct_isa isa) {
    for (int kind = 0; kind < RAY_KINDS; kind++)
        print_race(&view->races[kind], (int)isa);
}

static void print_view_within(const view_result *view, oct_isa isa) {
    const double *eye = view->camera.eye, *target = view->camera.target;
    printf("  \"within\": {\n");
    print_races(view, isa);
    printf("  \"eye\": [%.3f, %.3f, %.3f], \"target\": [%.3f, %.3f, %.3f], \"fov\": %d},\n", eye[0],
           eye[1], eye[2], target[0], target[1], target[2], WITHIN_FOV);
}

static void print_cost(const char *name, const spread of[RAY_KINDS]) {
    if (of[RAYS_CAMERA].median == 0)
        return;
    printf("  \"%s_cost\": {", name);
    for (int kind = 0; kind < RAY_KINDS; kind++)
        print_spread(ray_kind_names[kind], of[kind]);
    printf("\"view\": \"%s\"},\n", view_kind_names[VIEW_OUTSIDE]);
}

static void print_first_frame(const first_frame *first) {
    if (first->seconds.median == 0)
        return;
    printf("  \"first_frame\": {");
    print_spread("seconds", first->seconds);
    print_number("embree_quick_build_seconds", first->embree_quick_seconds);
    printf("\"size\": [%d, %d]},\n", FIRST_FRAME_WIDTH, FIRST_FRAME_HEIGHT);
}

void print_json(const report *r) {
    printf("{\n");
    print_races(&r->views[VIEW_OUTSIDE], r->isa);
    if (r->views[VIEW_WITHIN].exists)
        print_view_within(&r->views[VIEW_WITHIN], r->isa);
    if (r->frames.rays > 0)
        printf("  \"frame\": {\"rays\": %.3f, \"samples\": %.3f, \"two_thread_gain\": %.3f},\n",
               r->frames.rays, r->frames.samples, r->frames.two_thread_gain);
    print_first_frame(&r->first);
    for (int kind = 0; kind < COST_KINDS; kind++)
        print_cost(cost_kind_names[kind], r->changes.of[kind]);
    printf("  ");
    if (r->embree_quads > 0)
        printf("\"embree_quads\": %zu, \"embree_build_seconds\": %.4f, ", r->embree_quads,
               r->embree_build_seconds);
    printf("\"kernel\": \"%s\", \"bytes_per_voxel\": %.3f\n}\n", oct_isa_name(r->isa),
           r->bytes_per_voxel);
}
