#include "bench/rays/settings.h"

#include "bench/spread.h"
#include "bench/timing.h"
#include "mesh/voxelize/options.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: octray-bench SCENE [--json] [--side PIXELS] [--rounds N] [--resolution N]\n"
    "                          [--only NAME,...]\n"
    "Traces the same rays on one thread with each kernel and with its peers, and checks that the\n"
    "hits agree. Speeds are medians, in million rays a second.\n"
    "  --side PIXELS    of the square picture, a multiple of 16 (1024)\n"
    "  --rounds N       in each of which every tracer has a turn, up to 100 (5)\n"
    "  --resolution N   for a mesh, as in `octray convert`\n"
    "  --only NAME,...  narrows the run. Of tracers, rays and views, a group with no name given\n"
    "                   runs whole, unless only figures are named\n"
    "      tracers      octray (the fastest kernel, or OCTRAY_KERNEL's), any kernel's name, "
    "embree,\n"
    "                   embree_avx2 (bounce rays only), nanovdb, octomap (up to 2,048 voxels\n"
    "                   wide), cast (as in `octray cast`), reference, relocation, "
    "scalar_neighbors\n"
    "      rays         camera, shadow, bounce\n"
    "      views        outside, within\n"
    "      figures      frame (path traced). These run only if named: first_frame (from the file\n"
    "                   to a preview), moves (across the origin and far away), resolution "
    "(against\n"
    "                   a quarter of --resolution)\n";

static const char *const figure_names[FIGURE_COUNT] = {"frame", "first_frame", "moves",
                                                       "resolution"};

static _Noreturn void exit_with_usage(bool was_asked) {
    fputs(usage, was_asked ? stdout : stderr);
    exit(was_asked ? 0 : 2);
}

static int number_up_to(long most) {
    const int number = bench_whole_number(optarg, most);
    if (!number)
        exit_with_usage(false);
    return number;
}

static bool choose(bool *chosen, const char *const *names, int count, const char *name) {
    for (int i = 0; i < count; i++)
        if (strcmp(name, names[i]) == 0)
            return chosen[i] = true;
    return false;
}

static void choose_each(settings *given, char *list) {
    const char *tracer_names[TRACER_COUNT];
    for (int number = 0; number < TRACER_COUNT; number++)
        tracer_names[number] = tracer_numbered(number).name;
    while (list) {
        const char *name = strsep(&list, ",");
        if (strcmp(name, "octray") == 0)
            name = tracer_names[given->isa];
        if (!choose(given->tracers, tracer_names, TRACER_COUNT, name) &&
            !choose(given->kinds, ray_kind_names, RAY_KINDS, name) &&
            !choose(given->views, view_kind_names, VIEW_KINDS, name) &&
            !choose(given->figures, figure_names, FIGURE_COUNT, name)) {
            fprintf(stderr, "octray-bench: --only: nothing is named '%s'\n", name);
            exit_with_usage(false);
        }
    }
}

static bool has_any(const bool *chosen, size_t count) {
    return memchr(chosen, true, count);
}

static void choose_all_if_none(bool *chosen, size_t count) {
    if (!has_any(chosen, count))
        memset(chosen, true, count);
}

static void fill_in_choices(settings *given) {
    const bool names_races = has_any(given->tracers, TRACER_COUNT) ||
                             has_any(given->kinds, RAY_KINDS) || has_any(given->views, VIEW_KINDS);
    if (!names_races && has_any(given->figures, FIGURE_COUNT))
        return;
    given->figures[FIGURE_FRAME] |= !names_races;
    choose_all_if_none(given->tracers, TRACER_COUNT);
    choose_all_if_none(given->kinds, RAY_KINDS);
    choose_all_if_none(given->views, VIEW_KINDS);
    given->tracers[TRACER_EMBREE_AVX2] &= given->kinds[RAYS_BOUNCE];
}

settings read_settings(int count, char **arguments) {
    static const struct option options[] = {{"json", no_argument, NULL, 'j'},
                                            {"side", required_argument, NULL, 's'},
                                            {"rounds", required_argument, NULL, 'r'},
                                            {"resolution", required_argument, NULL, 'n'},
                                            {"only", required_argument, NULL, 'o'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    settings given = {.side = 1024, .rounds = 5};
    oct_error error;
    bench_require(oct_isa_choose(&given.isa, &error), &error);
    for (int option; (option = getopt_long(count, arguments, "h", options, NULL)) != -1;)
        if (option == 'j')
            given.json = true;
        else if (option == 's')
            given.side = number_up_to(8192);
        else if (option == 'r')
            given.rounds = number_up_to(MOST_ROUNDS);
        else if (option == 'n')
            given.resolution = number_up_to(OCT_MAX_RESOLUTION);
        else if (option == 'o')
            choose_each(&given, optarg);
        else
            exit_with_usage(option == 'h');
    if (optind != count - 1 || given.side % 16 ||
        (given.figures[FIGURE_RESOLUTION] && given.resolution < 4))
        exit_with_usage(false);
    given.path = arguments[optind];
    fill_in_choices(&given);
    given.tracers[TRACER_EMBREE] |= given.figures[FIGURE_FIRST_FRAME];
    return given;
}
