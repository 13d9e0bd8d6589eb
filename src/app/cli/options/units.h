// The option that says in which units a command's points and distances are.
#ifndef OCT_APP_CLI_OPTIONS_UNITS_H
#define OCT_APP_CLI_OPTIONS_UNITS_H

#include "app/cli/options/values.h"

extern const cli_option cli_units_options[];

// The row of a command's groups, for settings with a cli_integer `units`.
#define CLI_UNITS_GROUP(settings)                                                                  \
    { "Units", cli_units_options, offsetof(settings, units) }

const char *cli_units_name(cli_integer units);

typedef struct cli_length {
    const char *text; // NULL unless given
    double value;
    bool is_metres; // or else in the units of --units
} cli_length;

cli_value_reader cli_read_length; // a cli_length, from a number that may end in m, cm or mm

// A voxel's edge in the units of --units. Fails for real ones if the scene at `path` has no cell
// size.
bool cli_voxel_length(cli_integer units, double cell_size, const char *path, double *length,
                      oct_error *error);

// How a report for people gives real sizes: in millimetres if the voxels are as fine as a printed
// part's, and otherwise in metres.
typedef struct cli_real_unit {
    const char *name;
    double voxel_length; // 0 if the scene has no cell size
} cli_real_unit;

cli_real_unit cli_real_unit_for(double cell_size);

#endif
