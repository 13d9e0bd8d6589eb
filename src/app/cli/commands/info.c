#include "api/open.h"
#include "app/cli/commands/commands.h"
#include "app/cli/json.h"
#include "app/cli/options/load.h"
#include "scene/scene.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct info_settings {
    bool json;
    cli_load_settings load;
} info_settings;

static const cli_option output_options[] = {
    {"json", .offset = offsetof(info_settings, json), .help = "print one JSON object"},
    {0},
};

static int32_t side(const octray_info *info, int axis) {
    return info->voxels > 0 ? info->max[axis] - info->min[axis] + 1 : 0;
}

static void print_json_corner(const char *name, const int32_t corner[3], bool exists) {
    if (exists)
        printf("  \"%s\": [%d, %d, %d],\n", name, corner[0], corner[1], corner[2]);
    else
        printf("  \"%s\": null,\n", name);
}

static void print_json(const oct_scene *scene, const octray_info *info) {
    printf("{\n  \"voxels\": %" PRIu64 ",\n", info->voxels);
    print_json_corner("min", info->min, info->voxels > 0);
    print_json_corner("max", info->max, info->voxels > 0);
    printf("  \"size\": [%d, %d, %d],\n", side(info, 0), side(info, 1), side(info, 2));
    printf("  \"colors\": %" PRIu64 ",\n", info->colors);
    printf("  \"materials\": %d,\n", scene->material_count);
    printf("  \"leaves\": %" PRIu64 ",\n", info->leaves);
    printf("  \"bytes\": %" PRIu64, info->bytes);
    cli_print_json_metric(",\n  ", "cell_size", info->cell_size, info->cell_size);
    printf(",\n  \"cameras\": [");
    for (int i = 0; i < scene->camera_count; i++) {
        fputs(i > 0 ? ", " : "", stdout);
        cli_print_json_string(scene->cameras[i].name);
    }
    printf("]\n}\n");
}

static void print_extent(const octray_info *info) {
    printf("min        %d, %d, %d\n", info->min[0], info->min[1], info->min[2]);
    printf("max        %d, %d, %d\n", info->max[0], info->max[1], info->max[2]);
    printf("size       %d x %d x %d", side(info, 0), side(info, 1), side(info, 2));
    const double cell = info->cell_size;
    if (cell > 0)
        printf(" (%g x %g x %g m, at %g m a voxel)", side(info, 0) * cell, side(info, 1) * cell,
               side(info, 2) * cell, cell);
    putchar('\n');
}

static void print_text(const oct_scene *scene, const octray_info *info) {
    printf("voxels     %" PRIu64 "\n", info->voxels);
    if (info->voxels > 0)
        print_extent(info);
    printf("colors     %" PRIu64 "\n", info->colors);
    printf("materials  %d\n", scene->material_count);
    printf("leaves     %" PRIu64 "\n", info->leaves);
    printf("bytes      %" PRIu64 " in memory", info->bytes);
    if (info->voxels > 0)
        printf(" (%.3g a voxel)", (double)info->bytes / (double)info->voxels);
    putchar('\n');
    for (int i = 0; i < scene->camera_count; i++)
        printf("camera     %s\n", scene->cameras[i].name);
}

static int run_info(const void *given, cli_operands operands, oct_error *error) {
    const info_settings *settings = given;
    const oct_open_options options = cli_open_options(&settings->load, true);
    octray_info info;
    oct_scene *scene = oct_scene_load(operands.values[0], &options, error);
    const bool ok = scene && oct_scene_info(scene, &info, error);
    if (ok)
        (settings->json ? print_json : print_text)(scene, &info);
    oct_scene_unload(scene);
    return ok ? CLI_DONE : CLI_FAILED;
}

const cli_command cli_info = {
    .name = "info",
    .synopsis = "SCENE",
    .summary = "Count a scene's voxels, colours, leaves and memory",
    .details = "min and max are the corners of the voxels' bounds, both inclusive.\n",
    .groups =
        (const cli_group[]){{"Output", output_options, 0}, CLI_LOAD_GROUP(info_settings), {0}},
    .min_operands = 1,
    .max_operands = 1,
    .settings_size = sizeof(info_settings),
    .run = run_info,
};
