#include "measure/measure.h"
#include "api/open.h"
#include "app/cli/commands/commands.h"
#include "app/cli/json.h"
#include "app/cli/options/load.h"
#include "app/cli/options/units.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct measure_settings {
    bool json;
    cli_integer connectivity, largest;
    cli_load_settings load;
} measure_settings;

static const char *const neighbor_counts[] = {"6", "18", "26", NULL}; // by oct_connectivity

static const cli_option measure_options[] = {
    {"json", .offset = offsetof(measure_settings, json), .help = "print one JSON object"},
    {"connectivity", "6|18|26", cli_read_choice, offsetof(measure_settings, connectivity),
     .help = "voxels join by faces (default), also by edges, or also by vertices",
     .choices = neighbor_counts},
    {"largest", "N", cli_read_integer, offsetof(measure_settings, largest),
     .help = "how many components to list (default 10)", .min = 0, .max = OCT_MAX_LISTED},
    {0},
};

static void print_json_centroid(const char *name, const oct_measures *found, double scale) {
    if (found->volume > 0 && scale > 0)
        printf(",\n  \"%s\": [%.12g, %.12g, %.12g]", name, found->centroid[0] * scale,
               found->centroid[1] * scale, found->centroid[2] * scale);
    else
        printf(",\n  \"%s\": null", name);
}

static void print_json(const oct_measures *found, oct_connectivity connectivity, double cell) {
    printf("{\n  \"volume\": %" PRIu64 ",\n", found->volume);
    printf("  \"area\": %" PRIu64, found->area);
    print_json_centroid("centroid", found, 1);
    printf(",\n  \"connectivity\": %s,\n", neighbor_counts[connectivity]);
    printf("  \"components\": %" PRIu64 ",\n", found->components.count);
    printf("  \"cavities\": %" PRIu64 ",\n", found->cavities);
    printf("  \"genus\": %" PRIu64, found->genus);
    cli_print_json_metric(",\n  ", "cell_size", cell, cell);
    cli_print_json_metric(",\n  ", "volume_m3", (double)found->volume * cell * cell * cell, cell);
    cli_print_json_metric(",\n  ", "area_m2", (double)found->area * cell * cell, cell);
    print_json_centroid("centroid_m", found, cell);
    printf(",\n  \"largest\": [");
    for (size_t i = 0; i < found->components.listed; i++) {
        const oct_component *each = &found->components.largest[i];
        const oct_point min = each->bounds.min, max = each->bounds.max, at = each->voxel;
        printf("%s\n    {\"volume\": %" PRIu64
               ", \"min\": [%d, %d, %d], \"max\": [%d, %d, %d], \"at\": [%d, %d, %d]}",
               i > 0 ? "," : "", each->volume, min.x, min.y, min.z, max.x - 1, max.y - 1, max.z - 1,
               at.x, at.y, at.z);
    }
    printf("%s]\n}\n", found->components.listed > 0 ? "\n  " : "");
}

static void print_amount(const char *name, uint64_t count, const char *things, cli_real_unit unit,
                         int power) {
    printf("%-12s%" PRIu64 " %s", name, count, things);
    if (unit.voxel_length > 0)
        printf(" (%g %s^%d)", (double)count * pow(unit.voxel_length, power), unit.name, power);
    putchar('\n');
}

static void print_largest(const oct_measures *found) {
    const oct_component *largest = found->components.largest;
    const int width = snprintf(NULL, 0, "%6" PRIu64, largest->volume);
    printf("\n%*s    share  %-22s  max\n", width, "voxels", "min");
    for (const oct_component *each = largest; each < largest + found->components.listed; each++) {
        const oct_point min = each->bounds.min, max = each->bounds.max;
        char corner[48];
        snprintf(corner, sizeof corner, "%d, %d, %d", min.x, min.y, min.z);
        printf("%*" PRIu64 "  %6.2f%%  %-22s  %d, %d, %d\n", width, each->volume,
               100 * (double)each->volume / (double)found->volume, corner, max.x - 1, max.y - 1,
               max.z - 1);
    }
    if (found->components.count > found->components.listed)
        printf("and %" PRIu64 " more\n", found->components.count - found->components.listed);
}

static void print_text(const oct_measures *found, oct_connectivity connectivity, double cell_size) {
    const cli_real_unit unit = cli_real_unit_for(cell_size);
    print_amount("volume", found->volume, "voxels", unit, 3);
    print_amount("area", found->area, "faces", unit, 2);
    const double *at = found->centroid, cell = unit.voxel_length;
    if (found->volume > 0) {
        printf("centroid    %.3f, %.3f, %.3f", at[0], at[1], at[2]);
        if (cell > 0)
            printf(" (%g, %g, %g %s)", at[0] * cell, at[1] * cell, at[2] * cell, unit.name);
        putchar('\n');
    }
    printf("components  %" PRIu64 " (%s-connected)\n", found->components.count,
           neighbor_counts[connectivity]);
    printf("cavities    %" PRIu64 "\n", found->cavities);
    printf("genus       %" PRIu64 "\n", found->genus);
    if (found->components.count > 1 && found->components.listed > 0)
        print_largest(found);
}

static int run_measure(const void *given, cli_operands operands, oct_error *error) {
    const measure_settings *settings = given;
    const oct_connectivity connectivity = (oct_connectivity)settings->connectivity.value;
    const size_t listed =
        settings->largest.is_given ? (size_t)settings->largest.value : OCT_DEFAULT_LISTED;
    const oct_open_options options = cli_open_options(&settings->load, false);
    oct_scene *scene = oct_scene_load(operands.values[0], &options, error);
    oct_measures found;
    const bool ok =
        scene && (oct_measure(&scene->voxels, connectivity, listed, &found, NULL, error) ||
                  oct_fail_in(error, "%s", operands.values[0]));
    if (ok) {
        (settings->json ? print_json : print_text)(&found, connectivity, scene->cell_size);
        free(found.components.largest);
    }
    oct_scene_unload(scene);
    return ok ? CLI_DONE : CLI_FAILED;
}

const cli_command cli_measure = {
    .name = "measure",
    .synopsis = "SCENE",
    .summary = "Measure volume, area, components, cavities and genus",
    .details = "area counts the faces between solid and empty voxels, those of cavities too.\n"
               "genus counts tunnels, in all components together. min and max are inclusive.\n"
               "A scene with a cell size is also measured in real units. A mesh has one only\n"
               "with --voxel-size.\n\n"
               "Examples:\n"
               "  octray measure map.bt --connectivity 26 --json\n"
               "  octray measure part.stl --voxel-size 0.1\n",
    .groups = (const cli_group[]){{"Measures", measure_options, 0},
                                  CLI_LOAD_GROUP(measure_settings),
                                  {0}},
    .min_operands = 1,
    .max_operands = 1,
    .settings_size = sizeof(measure_settings),
    .run = run_measure,
};
