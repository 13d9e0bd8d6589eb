// Times the editor's frames while orbiting, and from a click to the frame that shows it.
#include "app/project/paths.h"
#include "bench/edit/table.h"
#include "bench/editor/set_ups.h"
#include "bench/timing.h"

#include <ftw.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: octray-bench-editor SCENE... [--json] [--threads N] [--seconds N] [--clicks N]\n"
    "                                    [--only SET-UP]\n"
    "Orbits each scene once at 1280x720, tracing on the processor, and then clicks voxels onto "
    "it.\n"
    "  --threads N    that trace (2)\n"
    "  --seconds N    for the turn (6)\n"
    "  --clicks N     up to 100 (10)\n"
    "  --only SET-UP  one of these. With no display, only the first runs\n"
    "      not_presented          no window: until the frame is ready to be drawn\n"
    "      presented              until the window's buffers have swapped; only the picture\n"
    "      presented_with_panels  the same with the grid and the panels, so a smaller picture\n"
    "Figures:\n"
    "  frames_a_second           while orbiting; only those from a new place count\n"
    "  longest_gap_ms            between two of those\n"
    "  resolution, draft_ms      their mean share of the picture's height, and time to make\n"
    "  click_ms, worst_click_ms  the median and the longest, from the press to its frame\n"
    "  click_frames              the most frames that any click took, its own included\n";

static const struct set_up {
    const char *name;
    bool has_window, hides_interface;
} set_ups[] = {{"not_presented", false, true},
               {"presented", true, true},
               {"presented_with_panels", true, false},
               {0}};

static const column columns[] = {{"width", 0},           {"height", 0},
                                 {"frames_a_second", 1}, {"longest_gap_ms", 0},
                                 {"resolution", 2},      {"draft_ms", 1},
                                 {"click_ms", 0},        {"worst_click_ms", 0},
                                 {"click_frames", 0},    {0}};

typedef struct settings {
    bench_run run;
    oct_viewer_options viewer;
    routine routine;
    const struct set_up *only;
} settings;

static _Noreturn void exit_with_usage(bool was_asked) {
    fputs(usage, was_asked ? stdout : stderr);
    exit(was_asked ? 0 : 2);
}

static const struct set_up *set_up_named(const char *name) {
    for (const struct set_up *set_up = set_ups; set_up->name; set_up++)
        if (strcmp(set_up->name, name) == 0)
            return set_up;
    exit_with_usage(false);
}

static settings read_options(int count, char **arguments) {
    static const struct option options[] = {{"json", no_argument, NULL, 'j'},
                                            {"threads", required_argument, NULL, 't'},
                                            {"seconds", required_argument, NULL, 's'},
                                            {"clicks", required_argument, NULL, 'c'},
                                            {"only", required_argument, NULL, 'o'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    settings given = {.viewer = {.threads = 2, .device = OCT_DEVICE_CPU},
                      .routine = {.window = {1280, 720}, .turn_seconds = 6, .clicks = 10}};
    for (int option; (option = getopt_long(count, arguments, "h", options, NULL)) != -1;)
        if (option == 'j')
            given.run.json = true;
        else if (option == 't')
            given.viewer.threads = bench_whole_number(optarg, 256);
        else if (option == 's')
            given.routine.turn_seconds = bench_whole_number(optarg, 600);
        else if (option == 'c')
            given.routine.clicks = bench_whole_number(optarg, MOST_ROUNDS);
        else if (option == 'o')
            given.only = set_up_named(optarg);
        else
            exit_with_usage(option == 'h');
    if (optind == count || !given.viewer.threads || !given.routine.turn_seconds ||
        !given.routine.clicks)
        exit_with_usage(false);
    return given;
}

// The editor keeps its settings and journals here, and so starts afresh and leaves the user's
// alone.
static char home[OCT_MAX_PATH];

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    return remove(path);
}

static void remove_home(void) {
    nftw(home, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void renew_home(void) {
    remove_home();
    oct_error error;
    bench_require(oct_path_join(home, P_tmpdir, "octray-bench-XXXXXX", &error), &error);
    bench_require(mkdtemp(home), &(oct_error){.message = "cannot make a temporary folder"});
    setenv("XDG_CONFIG_HOME", home, 1);
    setenv("XDG_STATE_HOME", home, 1);
}

static void measure(settings *given, const struct set_up *set_up, const char *path) {
    routine work = given->routine;
    work.hides_interface = set_up->hides_interface;
    given->viewer.scene_path = path;
    renew_home();
    (set_up->has_window ? run_in_window : run_without_window)(&given->viewer, &work);
    const spread clicks = spread_of(&work.click_seconds);
    table_row(&given->run, oct_path_name(path),
              (double[]){work.picture.width, work.picture.height,
                         work.frames / (work.last_frame_at - work.first_frame_at),
                         1000 * work.longest_gap, work.resolution_sum / work.frames,
                         1000 * work.draft_seconds_sum / work.frames, 1000 * clicks.median,
                         1000 * clicks.high, spread_of(&work.click_frames).high});
}

int main(int count, char **arguments) {
    settings given = read_options(count, arguments);
    oct_error error;
    bench_require(oct_isa_choose(&given.viewer.isa, &error), &error);
    atexit(remove_home);
    if (!given.only && !getenv("DISPLAY") && !getenv("WAYLAND_DISPLAY")) {
        fputs("octray-bench-editor: there is no display, so no frame is presented\n", stderr);
        given.only = set_ups;
    }
    for (const struct set_up *set_up = set_ups; set_up->name; set_up++) {
        if (given.only && given.only != set_up)
            continue;
        table_start(&given.run, set_up->name, columns);
        for (int i = optind; i < count; i++)
            measure(&given, set_up, arguments[i]);
    }
    tables_end(&given.run);
    return 0;
}
