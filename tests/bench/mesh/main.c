// octray-bench-mesh: conversion against OpenVDB, at doubling resolutions, and against the methods
// of the paper.
#include "bench/mesh/trial.h"
#include "bench/timing.h"
#include "io/mesh/assimp.h"
#include "os/workers.h"

#include <getopt.h>

enum { DOUBLINGS = 4 }; // from half the resolution to four times it

enum {
    OURS,
    OPENVDB,
    LABELING,
    LEAF_TESTS,
    BATCHES,
    OVERLAYS,
    FIRST_DOUBLING,
    ENTRY_COUNT = FIRST_DOUBLING + DOUBLINGS,
};

typedef struct entry {
    const char *name;
    mesh_method *method; // NULL if it was not built
    const oct_mesh *mesh;
    oct_mesh_options options;
    mesh_trial best;
} entry;

typedef struct settings {
    const char *path;
    bool json;
    int resolution, threads, rounds;
} settings;

static const char usage[] =
    "Usage: octray-bench-mesh MESH [--json] [--resolution N] [--threads N] [--rounds N]\n"
    "Times the conversion of a mesh that is already read, and its peak memory.\n"
    "  --resolution N  of the comparisons; the doublings end at four times it (1024)\n"
    "  --threads N     for octray and OpenVDB alike (one for each processor)\n"
    "  --rounds N      of which each method's best counts (3)\n";

static int processor_count(void) {
    oct_error error;
    oct_workers *workers = oct_workers_create(0, &error);
    bench_require(workers, &error);
    const int count = oct_workers_count(workers);
    oct_workers_destroy(workers);
    return count;
}

static settings read_arguments(int count, char **arguments) {
    static const struct option options[] = {
        {"json", no_argument, NULL, 'j'},          {"resolution", required_argument, NULL, 'n'},
        {"threads", required_argument, NULL, 't'}, {"rounds", required_argument, NULL, 'r'},
        {"help", no_argument, NULL, 'h'},          {0}};
    settings given = {.resolution = 1024, .threads = processor_count(), .rounds = 3};
    int option;
    while ((option = getopt_long(count, arguments, "h", options, NULL)) != -1 && option != '?' &&
           option != 'h') {
        given.json |= option == 'j';
        if (option == 'n')
            given.resolution = bench_whole_number(optarg, OCT_MAX_RESOLUTION / 4);
        if (option == 't')
            given.threads = bench_whole_number(optarg, OCT_MAX_WORKERS);
        if (option == 'r')
            given.rounds = bench_whole_number(optarg, 1000);
    }
    if (option != -1 || optind != count - 1 || given.resolution < 2 || !given.threads ||
        !given.rounds) {
        fputs(usage, option == 'h' ? stdout : stderr);
        exit(option == 'h' ? 0 : 2);
    }
    given.path = arguments[optind];
    return given;
}

// The paper's methods know no colours and no threads, so ours runs without them too.
static void list_entries(entry *entries, const oct_mesh *mesh, const oct_mesh *plain,
                         oct_mesh_options options) {
    oct_mesh_options alone = options;
    alone.threads = 1;
    entries[OURS] = (entry){"octray", convert_by_labeling, mesh, .options = options};
    entries[OPENVDB] = (entry){"openvdb", NULL, plain, .options = options};
#ifdef BENCH_HAS_OPENVDB
    entries[OPENVDB].method = convert_by_openvdb;
#endif
    entries[LABELING] = (entry){"labeling", convert_by_labeling, plain, .options = alone};
    entries[LEAF_TESTS] = (entry){"leaf_tests", convert_by_leaf_tests, plain, .options = alone};
    alone.fill = OCT_FILL_SURFACE;
    entries[BATCHES] = (entry){"surface_batches", convert_by_labeling, plain, .options = alone};
    entries[OVERLAYS] = (entry){"surface_overlays", convert_by_overlays, plain, .options = alone};
    options.resolution /= 2;
    for (int i = 0; i < DOUBLINGS; i++, options.resolution *= 2)
        entries[FIRST_DOUBLING + i] =
            (entry){"octray", convert_by_labeling, mesh, .options = options};
}

static double gain(const entry *entries, int ours, int other) {
    return entries[other].best.seconds / entries[ours].best.seconds;
}

static double worst_doubling(const entry *entries) {
    double worst = 0;
    for (int i = FIRST_DOUBLING + 1; i < ENTRY_COUNT; i++)
        worst = fmax(worst, gain(entries, i - 1, i));
    return worst;
}

static void print_json(const entry *entries) {
    printf("{\n");
    for (int i = 0; i < ENTRY_COUNT; i++) {
        const entry *e = &entries[i];
        if (!e->method)
            continue;
        if (i < FIRST_DOUBLING)
            printf("  \"%s\": ", e->name);
        else
            printf("%s    ", i == FIRST_DOUBLING ? "  \"doublings\": [\n" : "");
        printf("{\"resolution\": %d, \"threads\": %d, \"seconds\": %.4f, \"processor_seconds\": "
               "%.4f, \"megabytes\": %.1f, \"voxels\": %llu}%s,\n",
               e->options.resolution, e->options.threads, e->best.seconds,
               e->best.processor_seconds, e->best.megabytes, (unsigned long long)e->best.voxels,
               i == ENTRY_COUNT - 1 ? "]" : "");
    }
    if (entries[OPENVDB].method)
        printf("  \"gain_over_openvdb\": %.3f,\n", gain(entries, OURS, OPENVDB));
    printf("  \"gain_over_leaf_tests\": %.3f, \"gain_over_overlays\": %.3f, \"worst_doubling\": "
           "%.3f\n}\n",
           gain(entries, LABELING, LEAF_TESTS), gain(entries, BATCHES, OVERLAYS),
           worst_doubling(entries));
}

static void print_text(const entry *entries) {
    printf("                  resolution threads  seconds processor       MB       voxels\n");
    for (const entry *e = entries; e < entries + ENTRY_COUNT; e++)
        if (e->method)
            printf("%-17s %10d %7d %8.3f %9.3f %8.1f %12llu\n", e->name, e->options.resolution,
                   e->options.threads, e->best.seconds, e->best.processor_seconds,
                   e->best.megabytes, (unsigned long long)e->best.voxels);
    if (entries[OPENVDB].method)
        printf("\noctray is %.2f times as fast as OpenVDB, in %.2f of its memory.",
               gain(entries, OURS, OPENVDB),
               entries[OURS].best.megabytes / entries[OPENVDB].best.megabytes);
    printf("\nLabeling is %.2f times as fast as an inside test per leaf.\n"
           "Batches are %.2f times as fast as overlays in pairs.\n"
           "Doubling the resolution takes at most %.2f times as long.\n",
           gain(entries, LABELING, LEAF_TESTS), gain(entries, BATCHES, OVERLAYS),
           worst_doubling(entries));
}

int main(int count, char **arguments) {
    const settings given = read_arguments(count, arguments);
    oct_mesh_options options = {.resolution = given.resolution, .threads = given.threads};
    oct_error error;
    oct_input input;
    oct_mesh mesh;
    bench_require(oct_input_open(&input, given.path, &error), &error);
    bench_require(
        oct_mesh_load(&mesh, &options.up, &(oct_assimp_request){.input = &input}, NULL, &error),
        &error);
    oct_input_close(&input);
    const oct_mesh plain = {.vertices = mesh.vertices, .triangles = mesh.triangles};

    entry entries[ENTRY_COUNT];
    list_entries(entries, &mesh, &plain, options);
    for (int round = 0; round < given.rounds; round++)
        for (entry *e = entries; e < entries + ENTRY_COUNT; e++)
            if (e->method)
                mesh_trial_run(&e->best, e->method, e->mesh, &e->options);
    (given.json ? print_json : print_text)(entries);
    oct_mesh_free(&mesh);
    bench_require(entries[BATCHES].best.voxels == entries[OVERLAYS].best.voxels,
                  &(oct_error){.message = "the two surfaces differ"});
    return 0;
}
