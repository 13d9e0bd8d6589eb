#include "bench/rays/report.h"

#include <stdio.h>

static void print_tracer(const race_result *result, int number) {
    const standing *s = &result->tracers[number];
    if (s->speeds.count == 0)
        return;
    printf("  %-17s %8.3f Mray/s  %8.4f%% agree", tracer_numbered(number).name,
           race_speed(result, number), 100 * s->last.agreement);
    if (number == TRACER_EMBREE || number == TRACER_EMBREE_AVX2)
        printf("  %s, %s", embree_call_name(s->variant, result->kind == RAYS_SHADOW),
               embree_flag_name(s->variant));
    if (s->last.nodes_per_ray > 0)
        printf("  %.1f nodes a ray", s->last.nodes_per_ray);
    printf("\n");
}

static void print_ratio(const race_result *result, int number, int other) {
    const spread ratio = race_ratio(result, number, other);
    if (ratio.median > 0)
        printf("  %s is %.2f times %s (%.2f to %.2f)\n", tracer_numbered(number).name, ratio.median,
               tracer_numbered(other).name, ratio.low, ratio.high);
}

static void print_race(const race_result *result, view_kind view, int ours) {
    if (result->rays == 0)
        return;
    printf("\n%zu %s rays from %s, of which %.0f%% hit\n", result->rays,
           ray_kind_names[result->kind], view_kind_names[view],
           100.0 * (double)result->hits / (double)result->rays);
    for (int number = 0; number < TRACER_COUNT; number++)
        print_tracer(result, number);
    print_ratio(result, ours, TRACER_EMBREE);
    print_ratio(result, OCT_ISA_AVX2, TRACER_EMBREE_AVX2);
    print_ratio(result, ours, TRACER_NANOVDB);
    print_ratio(result, TRACER_CAST, TRACER_OCTOMAP);
    print_ratio(result, ours, TRACER_RELOCATION);
    print_ratio(result, TRACER_NEIGHBORS, TRACER_RELOCATION);
}

static void print_costs(const costs *changes) {
    for (int change = 0; change < COST_KINDS; change++)
        for (int kind = 0; kind < RAY_KINDS; kind++) {
            const spread cost = changes->of[change][kind];
            if (cost.median > 0)
                printf("%s: a %s ray costs %.2f times as much (%.2f to %.2f)\n",
                       cost_kind_names[change], ray_kind_names[kind], cost.median, cost.low,
                       cost.high);
        }
}

void print_text(const report *r) {
    printf("%.2f bytes a voxel\n", r->bytes_per_voxel);
    if (r->embree_quads > 0)
        printf("Embree has %zu quads, built in %.3f s\n", r->embree_quads, r->embree_build_seconds);
    for (int view = 0; view < VIEW_KINDS; view++)
        for (int kind = 0; kind < RAY_KINDS; kind++)
            print_race(&r->views[view].races[kind], (view_kind)view, (int)r->isa);
    if (r->frames.rays > 0)
        printf("\nA path-traced frame runs %.2f Mray/s and %.2f million samples a second.\n"
               "Two threads are %.2f times as fast.\n",
               r->frames.rays, r->frames.samples, r->frames.two_thread_gain);
    const double first = r->first.seconds.median;
    if (first > 0)
        printf("\nThe first preview frame takes %.3f s from the file. Embree's build alone takes\n"
               "%.1f times as long, and its low-quality build %.1f times.\n",
               first, r->embree_build_seconds / first, r->first.embree_quick_seconds / first);
    print_costs(&r->changes);
}
