// The options of every command that opens a scene.
#ifndef OCT_APP_CLI_OPTIONS_SCRIPT_LIMITS_H
#define OCT_APP_CLI_OPTIONS_SCRIPT_LIMITS_H

#include "app/cli/options/values.h"
#include "script/script.h"

typedef struct cli_script_limits {
    oct_optional_number seconds;
    cli_integer megabytes;
    cli_integer resolution, fill, up, height, threads;
    oct_optional_number voxel_size;
} cli_script_limits;

extern const cli_option cli_script_limit_options[];

// The row of a command's groups, for settings with a member `script`.
#define CLI_SCRIPT_GROUP(settings)                                                                 \
    {                                                                                              \
        "Meshes, height maps, scene scripts and threads", cli_script_limit_options,                \
            offsetof(settings, script)                                                             \
    }

// With warnings that are printed.
oct_script_options cli_script_options(const cli_script_limits *limits);

#endif
