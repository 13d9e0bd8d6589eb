// octray-bench-edit: translations, transforms, booleans and the brush, against their peers.
#include "api/open.h"
#include "bench/edit/parts.h"
#include "bench/timing.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: octray-bench-edit [SCENE] [--json] [--only PART] [--rounds N]\n"
    "Times edits on one thread, and checks their results against the peers'. A brush stroke is\n"
    "compared with the time that Embree needs to rebuild SCENE.\n"
    "  --only PART  translations, transforms, booleans or brush\n"
    "  --rounds N   of which the best counts (5)\n";

enum { TRANSLATIONS, TRANSFORMS, BOOLEANS, BRUSH, PARTS };

// A bit for the part, or none.
static unsigned part_named(const char *name) {
    static const char *const names[PARTS] = {"translations", "transforms", "booleans", "brush"};
    unsigned parts = 0;
    for (unsigned part = 0; part < PARTS; part++)
        parts |= (unsigned)(strcmp(name, names[part]) == 0) << part;
    return parts;
}

// Returns a bit for each part to run.
static unsigned read_options(int count, char **arguments, bench_run *run) {
    static const struct option options[] = {{"help", no_argument, NULL, 'h'},
                                            {"only", required_argument, NULL, 'o'},
                                            {"rounds", required_argument, NULL, 'r'},
                                            {"json", no_argument, NULL, 'j'},
                                            {0}};
    unsigned parts = (1U << PARTS) - 1;
    for (int option; parts && (option = getopt_long(count, arguments, "h", options, NULL)) != -1;) {
        if (option == 'h') {
            fputs(usage, stdout);
            exit(0);
        }
        run->json |= option == 'j';
        if (option == 'r')
            run->rounds = bench_whole_number(optarg, 1000);
        if (option == 'o' || option == '?')
            parts = option == 'o' ? part_named(optarg) : 0;
    }
    return run->rounds && optind >= count - 1 ? parts : 0;
}

int main(int count, char **arguments) {
    bench_run run = {.rounds = 5};
    const unsigned parts = read_options(count, arguments, &run);
    if (!parts) {
        fputs(usage, stderr);
        return 2;
    }
    const char *path = optind < count ? arguments[optind] : NULL;
    oct_error error;
    oct_scene *scene = oct_scene_load(path, NULL, &error);
    bench_require(scene, &error);
    oct_pool *pool = scene->voxels.pool;
    if (parts >> TRANSLATIONS & 1)
        bench_translations(&run, pool);
    if (parts >> TRANSFORMS & 1)
        bench_transforms(&run, pool);
    if (parts >> BOOLEANS & 1)
        bench_booleans(&run, pool);
    if (parts >> BRUSH & 1)
        bench_brush(&run, pool, path ? &scene->voxels : NULL);
    tables_end(&run);
    oct_scene_unload(scene);
    return 0;
}
