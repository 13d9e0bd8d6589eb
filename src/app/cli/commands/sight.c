#include "app/cli/commands/commands.h"
#include "app/cli/options/load.h"
#include "app/cli/options/units.h"
#include "app/cli/row_stream.h"
#include "base/decimal.h"
#include "base/strings.h"
#include "measure/visibility/line_of_sight.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define HEADER "visible,distance,x,y,z,face,color"

typedef struct sight_settings {
    oct_optional_point eye, target;
    cli_integer units;
    cli_load_settings load;
} sight_settings;

static const cli_option pair_options[] = {
    {"eye", "X,Y,Z", cli_read_point, offsetof(sight_settings, eye), .help = "the point that looks"},
    {"target", "X,Y,Z", cli_read_point, offsetof(sight_settings, target),
     .help = "the point that it looks for"},
    {0},
};

static char *put_sight(char *text, const oct_sight_result *sight, double voxel_length) {
    text = oct_print_decimal(oct_stpcpy(text, sight->is_clear ? "1," : "0,"),
                             sight->distance * voxel_length);
    const oct_hit *hit = &sight->blocker;
    return sight->is_clear
               ? oct_stpcpy(text, ",,,,,\n")
               : cli_put_voxel(text, hit->voxel.axis, hit->face, oct_value_color(hit->value));
}

static char *answer_pairs(const cli_ray_scene *scene, void *rows, size_t count, char *text,
                          oct_error *error) {
    oct_segment_ends *pairs = rows;
    oct_wave *wave = oct_wave_create();
    oct_sight_result *sights = malloc(count * sizeof *sights);
    for (size_t i = 0; i < count; i++) {
        oct_point_to_voxels(pairs[i].from, scene->voxel_length);
        oct_point_to_voxels(pairs[i].to, scene->voxel_length);
    }
    if (wave && sights) {
        oct_lines_of_sight(scene->isa, &scene->snapshot, wave, pairs, (int)count, sights);
        for (size_t i = 0; i < count; i++)
            text = put_sight(text, &sights[i], scene->voxel_length);
    } else {
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the rays");
        text = NULL;
    }
    free(sights);
    free(wave);
    return text && oct_snapshot_check(&scene->snapshot, error) ? text : NULL;
}

static bool check_usage(const sight_settings *settings, bool has_table, oct_error *error) {
    if (settings->eye.is_given == has_table || settings->target.is_given == has_table)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "sight needs either PAIRS.csv, or --eye and --target");
    for (int axis = 0; axis < 3; axis++)
        if (fmax(fabs(settings->eye.value[axis]), fabs(settings->target.value[axis])) >
            OCT_SIGHT_LIMIT)
            return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                            "--eye and --target must be within %g of zero", OCT_SIGHT_LIMIT);
    return true;
}

static int run_sight(const void *given, cli_operands operands, oct_error *error) {
    const sight_settings *settings = given;
    if (!check_usage(settings, operands.count == 2, error))
        return CLI_WRONG_USAGE;
    oct_segment_ends pair;
    memcpy(pair.from, settings->eye.value, sizeof pair.from);
    memcpy(pair.to, settings->target.value, sizeof pair.to);
    const cli_row_query query = {
        operands, &settings->load, settings->units, OCT_ROWS_OF_PAIRS, HEADER, answer_pairs, &pair};
    return cli_answer_rows(&query, error) ? CLI_DONE : CLI_FAILED;
}

const cli_command cli_sight = {
    .name = "sight",
    .synopsis = "SCENE (PAIRS.csv | --eye X,Y,Z --target X,Y,Z)",
    .summary = "Tell whether one point can see another",
    .details = "PAIRS.csv, or - for standard input, has a row for each pair: x1,y1,z1,x2,y2,z2.\n"
               "With those names in a header, the columns may be in any order, among others.\n\n"
               "The output has a row for each pair, in order: " HEADER ".\n"
               "After a 1, distance is to the second point. After a 0, the fields are those of\n"
               "the first voxel in the way. The voxel that holds the second point never is.\n\n"
               "Example:\n"
               "  octray sight map.bt --units m --eye 0,0,1.5 --target 20,0.5,1\n",
    .groups = (const cli_group[]){{"One pair", pair_options, 0},
                                  CLI_UNITS_GROUP(sight_settings),
                                  CLI_LOAD_GROUP(sight_settings),
                                  {0}},
    .min_operands = 1,
    .max_operands = 2,
    .settings_size = sizeof(sight_settings),
    .run = run_sight,
};
