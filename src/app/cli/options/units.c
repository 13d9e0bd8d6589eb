#include "app/cli/options/units.h"

#include "base/strings.h"
#include "io/text.h"

#include <stdio.h>

static const char *const names[] = {"voxels", "m", "cm", "mm", NULL};
static const double metres[] = {0, 1, 0.01, 0.001};

const cli_option cli_units_options[] = {
    {"units", "voxels|m|cm|mm", cli_read_choice,
     .help = "of points and distances (default voxels); the others need a cell size",
     .choices = names},
    {0},
};

const char *cli_units_name(cli_integer units) {
    return names[units.value];
}

bool cli_read_length(const cli_option *option, const char *text, void *field, oct_error *error) {
    (void)option;
    char number[64];
    const size_t digits = strspn(text, "0123456789.+-eE");
    snprintf(number, sizeof number, "%.*s", (int)digits, text);
    const char *unit = text + digits + strspn(text + digits, " ");
    double value = 0;
    const bool is_number = digits < sizeof number && oct_parse_number(number, &value);
    for (size_t i = 0; is_number && names[i]; i++) {
        if (oct_strcasecmp(unit, i > 0 ? names[i] : "") == 0) {
            *(cli_length *)field = (cli_length){text, i > 0 ? value * metres[i] : value, i > 0};
            return true;
        }
    }
    return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "'%s' is not a length in voxels, m, cm or mm, such as 12 or 1.5m", text);
}

bool cli_voxel_length(cli_integer units, double cell_size, const char *path, double *length,
                      oct_error *error) {
    *length = metres[units.value] > 0 ? cell_size / metres[units.value] : 1;
    return *length > 0 || oct_fail(error, OCTRAY_BAD_ARGUMENT,
                                   "%s: --units %s needs a cell size, and this scene has none",
                                   path, names[units.value]);
}

cli_real_unit cli_real_unit_for(double cell_size) {
    return cell_size < 0.005 ? (cli_real_unit){"mm", cell_size * 1000}
                             : (cli_real_unit){"m", cell_size};
}
