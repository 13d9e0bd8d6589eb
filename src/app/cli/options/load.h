// The options of every command that opens a scene.
#ifndef OCT_APP_CLI_OPTIONS_LOAD_H
#define OCT_APP_CLI_OPTIONS_LOAD_H

#include "app/cli/options/values.h"
#include "script/script.h"

typedef struct cli_load_settings {
    oct_optional_number seconds;
    cli_integer megabytes;
    cli_integer resolution, fill, up, height, threads;
    oct_optional_number voxel_size;
} cli_load_settings;

extern const cli_option cli_load_options[];

// The row of a command's groups, for settings with a member `load`.
#define CLI_LOAD_GROUP(settings)                                                                   \
    { "Meshes, height maps, scene scripts and threads", cli_load_options, offsetof(settings, load) }

// Its context prints the warnings. A lazy .octdb scene stays on disk.
oct_open_options cli_open_options(const cli_load_settings *load, bool is_lazy);

#endif
