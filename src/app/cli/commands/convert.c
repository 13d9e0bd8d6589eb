#include "api/open.h"
#include "app/cli/batch/outputs.h"
#include "app/cli/commands/commands.h"
#include "app/cli/messages.h"
#include "app/cli/options/load.h"
#include "io/format.h"

typedef struct convert_settings {
    cli_load_settings load;
} convert_settings;

static int run_convert(const void *given, cli_operands operands, oct_error *error) {
    const convert_settings *settings = given;
    const char *output = operands.values[1];
    const int status = cli_check_scene_output("convert", output, error);
    if (status != CLI_DONE)
        return status;
    const oct_open_options options = cli_open_options(&settings->load, false);
    oct_scene *scene = oct_scene_load(operands.values[0], &options, error);
    const bool ok = scene && oct_scene_write(scene, output, &cli_context, error);
    oct_scene_unload(scene);
    return ok ? CLI_DONE : CLI_FAILED;
}

const cli_command cli_convert = {
    .name = "convert",
    .synopsis = "IN OUT",
    .summary = "Write a scene in another format",
    .details = "OUT's extension chooses the format. A warning names whatever it cannot hold.\n\n"
               "Examples:\n"
               "  octray convert house.vox house.txt\n"
               "  octray convert spot.obj spot.octray --resolution 1024\n",
    .groups = (const cli_group[]){CLI_LOAD_GROUP(convert_settings), {0}},
    .min_operands = 2,
    .max_operands = 2,
    .settings_size = sizeof(convert_settings),
    .run = run_convert,
};
