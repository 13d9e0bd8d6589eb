#include "measure/visibility/viewshed.h"
#include "api/open.h"
#include "app/cli/batch/outputs.h"
#include "app/cli/commands/commands.h"
#include "app/cli/messages.h"
#include "app/cli/options/load.h"
#include "app/cli/options/units.h"
#include "io/format.h"
#include "measure/visibility/line_of_sight.h"
#include "scene/layers.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct viewshed_settings {
    const char *output;
    oct_optional_point eye, target;
    oct_optional_number cone, range;
    cli_integer units;
    cli_load_settings load;
} viewshed_settings;

static const cli_option viewshed_options[] = {
    {"output", "OUT", cli_read_text, offsetof(viewshed_settings, output),
     .help = "the scene to write", .letter = 'o'},
    {"eye", "X,Y,Z", cli_read_point, offsetof(viewshed_settings, eye),
     .help = "the point that looks"},
    {"range", "DISTANCE", cli_read_number, offsetof(viewshed_settings, range),
     .help = "how far it sees (default: no limit)", .min = OCT_MIN_RANGE_OR_CONE,
     .max = OCT_SIGHT_LIMIT},
    {"cone", "DEGREES", cli_read_number, offsetof(viewshed_settings, cone),
     .help = "the full angle that it sees (default: all around)", .min = OCT_MIN_RANGE_OR_CONE,
     .max = 360},
    {"target", "X,Y,Z", cli_read_point, offsetof(viewshed_settings, target),
     .help = "a point on the cone's axis"},
    {0},
};

static oct_viewpoint viewpoint_of(const viewshed_settings *settings, double voxel_length) {
    oct_viewpoint viewpoint = {.range = settings->range.value / voxel_length,
                               .cone = settings->cone.value,
                               .threads = (int)settings->load.threads.value};
    memcpy(viewpoint.eye, settings->eye.value, sizeof viewpoint.eye);
    memcpy(viewpoint.target, settings->target.value, sizeof viewpoint.target);
    oct_point_to_voxels(viewpoint.eye, voxel_length);
    oct_point_to_voxels(viewpoint.target, voxel_length);
    return viewpoint;
}

static void warn_if_eye_is_in_solid(const oct_tree *voxels, const double eye[3]) {
    const oct_point at = {{(int32_t)floor(eye[0]), (int32_t)floor(eye[1]), (int32_t)floor(eye[2])}};
    if (oct_tree_get(voxels, at, NULL))
        oct_warn(&cli_context, "the eye is inside the solid voxel %d,%d,%d, and sees no other",
                 at.x, at.y, at.z);
}

static bool find_visible(oct_tree *seen, const oct_scene *scene, oct_viewpoint viewpoint,
                         oct_error *error) {
    if (!oct_scene_voxels_in(scene, oct_viewpoint_bounds(&viewpoint), seen, error))
        return false;
    cli_progress_bar bar = cli_progress_bar_start("looking", false);
    const oct_context context = {.progress = {cli_progress_bar_draw, &bar}};
    const bool ok = oct_select_visible(seen, seen, &viewpoint, &context, error);
    cli_progress_bar_erase(&bar);
    return ok;
}

static bool write_viewshed(oct_scene *scene, const char *path, const viewshed_settings *settings,
                           oct_error *error) {
    double voxel_length = 1;
    if (!cli_voxel_length(settings->units, scene->cell_size, path, &voxel_length, error))
        return false;
    const oct_viewpoint viewpoint = viewpoint_of(settings, voxel_length);
    const uint64_t total = oct_scene_voxel_count(scene);
    oct_layer seen = {.name = "Viewshed", .voxels.pool = scene->voxels.pool};
    bool ok = find_visible(&seen.voxels, scene, viewpoint, error) || oct_fail_in(error, "%s", path);
    if (ok)
        warn_if_eye_is_in_solid(&seen.voxels, viewpoint.eye);
    oct_scene_drop_external(scene); // what is written is in memory
    ok = ok && oct_scene_set_layers(scene, &seen, 1, NULL, error) &&
         oct_scene_write(scene, settings->output, &cli_context, error);
    if (ok)
        fprintf(stderr, "%s: %" PRIu64 " of %" PRIu64 " voxels are in view\n", settings->output,
                oct_tree_voxel_count(&seen.voxels), total);
    oct_tree_clear(&seen.voxels);
    return ok;
}

static bool check_usage(const viewshed_settings *settings, oct_error *error) {
    if (!settings->output || !settings->eye.is_given)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "viewshed needs -o OUT and --eye X,Y,Z");
    return settings->cone.is_given == settings->target.is_given ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT, "--cone and --target need each other");
}

static int run_viewshed(const void *given, cli_operands operands, oct_error *error) {
    const viewshed_settings *settings = given;
    if (!check_usage(settings, error))
        return CLI_WRONG_USAGE;
    const int status = cli_check_scene_output("viewshed", settings->output, error);
    if (status != CLI_DONE)
        return status;
    const oct_open_options options = cli_open_options(&settings->load, true);
    oct_scene *scene = oct_scene_load(operands.values[0], &options, error);
    const bool ok = scene && write_viewshed(scene, operands.values[0], settings, error);
    oct_scene_unload(scene);
    return ok ? CLI_DONE : CLI_FAILED;
}

const cli_command cli_viewshed = {
    .name = "viewshed",
    .synopsis = "SCENE -o OUT --eye X,Y,Z",
    .summary = "Write the voxels that can be seen from a point",
    .details = "A voxel is in view if any part of its surface is. OUT's extension chooses the\n"
               "format.\n\n"
               "Examples:\n"
               "  octray viewshed map.bt -o seen.bt --units m --eye 0,0,1.5 --range 10\n"
               "  octray viewshed town.vox -o seen.vox --eye 0,-80,40 --target 0,0,0 --cone 30\n",
    .groups = (const cli_group[]){{"View", viewshed_options, 0},
                                  CLI_UNITS_GROUP(viewshed_settings),
                                  CLI_LOAD_GROUP(viewshed_settings),
                                  {0}},
    .min_operands = 1,
    .max_operands = 1,
    .settings_size = sizeof(viewshed_settings),
    .run = run_viewshed,
};
