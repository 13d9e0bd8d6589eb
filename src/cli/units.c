#include "cli/units.h"

enum { VOXELS, METRES };

static const char *const names[] = {[VOXELS] = "voxels", [METRES] = "m", NULL};

const cli_option cli_units_options[] = {
    {"units", "voxels|m", cli_read_choice,
     .help = "of points and distances (default voxels); m needs a scene with a cell size",
     .choices = names},
    {0},
};

const char *cli_units_name(cli_integer units) {
    return names[units.value];
}

bool cli_voxel_length(cli_integer units, double cell_size, const char *path, double *length,
                      oct_error *error) {
    *length = units.value == METRES ? cell_size : 1;
    return *length > 0 ||
           oct_fail(error, "%s: --units m needs a cell size, and this scene has none", path);
}

cli_real_unit cli_real_unit_for(double cell_size) {
    return cell_size < 0.005 ? (cli_real_unit){"mm", cell_size * 1000}
                             : (cli_real_unit){"m", cell_size};
}
