#include "quad/slice.h"
#include "api/open.h"
#include "app/cli/batch/outputs.h"
#include "app/cli/commands/commands.h"
#include "app/cli/json.h"
#include "app/cli/messages.h"
#include "app/cli/options/load.h"
#include "app/cli/options/slice_layers.h"
#include "app/cli/options/units.h"
#include "base/image.h"
#include "io/image/slice_write.h"
#include "os/path.h"
#include "quad/regions.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct slice_settings {
    cli_layer_settings layers;
    const char *output;
    cli_integer units, style, scale, shrink, connectivity, min_area;
    bool json;
    cli_load_settings load;
} slice_settings;

static const char *const style_names[] = {
    [OCT_STYLE_COLOR] = "color", [OCT_STYLE_DEPTH] = "depth", [OCT_STYLE_LIGHT] = "light",
    [OCT_STYLE_DARK] = "dark",   [OCT_STYLE_LINE] = "line",   NULL};
static const char *const neighbor_counts[] = {"4", "8", NULL}; // by oct_joining

#define FIELD(name) offsetof(slice_settings, name)

static const cli_option picture_options[] = {
    {"output", "OUT", cli_read_text, FIELD(output),
     .help = "a .png or an .svg; in a stack, ### stands for the number", .letter = 'o'},
    {"style", "color|depth|light|dark|line", cli_read_choice, FIELD(style),
     .help = "a PNG has color (default), depth, light or dark; an SVG dark (default) or line",
     .choices = style_names},
    {"scale", "N", cli_read_integer, FIELD(scale), .help = "draw it N times as large", .min = 1,
     .max = OCT_MAX_ZOOM},
    {"shrink", "N", cli_read_integer, FIELD(shrink),
     .help = "or at 1:N; for a PNG, N is a power of two", .min = 1, .max = 1 << OCT_MAX_DOT_LEVEL},
    {0},
};

static const cli_option measure_options[] = {
    {"json", .offset = FIELD(json), .help = "print one JSON object"},
    {"connectivity", "4|8", cli_read_choice, FIELD(connectivity),
     .help = "pixels join by sides (default), or also by corners", .choices = neighbor_counts},
    {"min-area", "VOXELS", cli_read_integer, FIELD(min_area),
     .help = "leave out smaller components, from the picture too", .min = 1, .max = 1e12},
    {0},
};

typedef struct slice_row {
    oct_slab slab;
    const char *path; // NULL if no picture was asked for
    oct_plane_measures measures;
} slice_row;

typedef struct slice_job {
    const slice_settings *settings;
    cli_operands input;
    cli_outputs outputs; // none without -o
    oct_slice_style style;
    cli_layers layers;
    oct_placement place; // that the slices have in common
    slice_row *rows;     // one for each of the layers' slices
    oct_tree voxels;     // has at least the scene's layers from `loaded.from` up to `loaded.to`
    oct_slab loaded;
} slice_job;

// ---- Checks

// Whether the picture goes where the report would.
static bool is_standard_output(const char *path) {
    return path &&
           oct_is_same_file(oct_path_info(path), oct_handle_info(oct_handle_of_stream(stdout)));
}

static bool plan_outputs(slice_job *job, int stack_count, oct_error *error) {
    cli_outputs_free(&job->outputs);
    return cli_outputs_plan(&job->outputs, job->settings->output, ".svg", job->input,
                            job->settings->layers.step.text ? stack_count : 0, error) &&
           cli_outputs_check_not_inputs(&job->outputs, (const char *const *)job->input.values, 1,
                                        error);
}

static bool check_picture(slice_job *job, oct_error *error) {
    const slice_settings *settings = job->settings;
    const bool is_scaled = settings->scale.is_given || settings->shrink.is_given;
    if (!settings->output)
        return !(is_scaled || settings->style.is_given) ||
               oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "--style, --scale and --shrink need a picture: -o OUT.png");
    if (!plan_outputs(job, 1, error))
        return false;
    if (is_standard_output(settings->output) && (settings->json || settings->layers.step.text))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "standard output holds one picture, so no --json or --step");
    const bool is_png = job->outputs.is_png;
    job->style = is_png ? OCT_STYLE_COLOR : OCT_STYLE_DARK;
    if (settings->style.is_given)
        job->style = (oct_slice_style)settings->style.value;
    if (job->style != OCT_STYLE_DARK && is_png == (job->style == OCT_STYLE_LINE))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--style %s needs a %s output",
                        style_names[job->style], is_png ? ".svg" : ".png");
    if (settings->scale.is_given && settings->shrink.is_given)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--scale and --shrink do not go together");
    return !is_png || (settings->shrink.value & (settings->shrink.value - 1)) == 0 ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "for a PNG, --shrink must be a power of two, such as 2, 4 or 8");
}

static int factor_of(cli_integer option) {
    return option.is_given ? (int)option.value : 1;
}

static bool fits_image(oct_rectangle frame, int zoom, oct_error *error) {
    return oct_image_check_size((int64_t)oct_rectangle_width(frame) * zoom,
                                (int64_t)oct_rectangle_height(frame) * zoom, error);
}

// All slices of a scene across one axis have the same frame: the scene's bounds.
static bool choose_frame(slice_job *job, const oct_scene *scene, oct_error *error) {
    const slice_settings *settings = job->settings;
    const oct_rectangle bounds = oct_box_in_plane(oct_scene_bounds(scene), job->layers.range.axis);
    const bool is_png = job->outputs.is_png;
    int level = is_png ? __builtin_ctz((unsigned)factor_of(settings->shrink)) : 0;
    const int zoom = is_png ? factor_of(settings->scale) : 1;
    job->place = (oct_placement){job->layers.range, oct_rectangle_in_dots(bounds, level), level,
                                 zoom, scene->cell_size};
    oct_error cause;
    if (!is_png || fits_image(job->place.frame, zoom, &cause))
        return true;
    while (!fits_image(oct_rectangle_in_dots(bounds, level), 1, error))
        level++;
    if (level == 0)
        return oct_fail(error, cause.code, "%s: lower --scale", cause.message);
    return oct_fail(error, cause.code, "%s: give --shrink %d, or write an .svg", cause.message,
                    1 << level);
}

// ---- The report

static void print_json_row(const slice_row *row, double cell) {
    const oct_plane_measures *found = &row->measures;
    printf("    {\"from\": %d, \"to\": %d, \"area\": %" PRIu64 ", \"perimeter\": %" PRIu64
           ", \"components\": %" PRIu64 ", \"holes\": %" PRIu64,
           row->slab.from, row->slab.to, found->area, found->perimeter, found->components,
           found->holes);
    cli_print_json_metric(", ", "area_m2", (double)found->area * cell * cell, cell);
    cli_print_json_metric(", ", "perimeter_m", (double)found->perimeter * cell, cell);
    fputs(row->path ? ", \"file\": " : ", \"file\": null", stdout);
    if (row->path)
        cli_print_json_string(row->path);
    putchar('}');
}

static void print_json(const slice_job *job) {
    const int axis = job->place.slab.axis, right = oct_right_axis(axis), up = oct_up_axis(axis);
    const oct_box box = oct_placement_box(&job->place);
    printf("{\n  \"axis\": \"%s\",\n  \"connectivity\": %s", oct_plane_axis_names[axis],
           neighbor_counts[job->settings->connectivity.value]);
    cli_print_json_metric(",\n  ", "cell_size", job->place.cell_size, job->place.cell_size);
    printf(",\n  \"frame\": {\"left\": %d, \"bottom\": %d, \"width\": %d, \"height\": %d},\n",
           box.min.axis[right], box.min.axis[up], box.max.axis[right] - box.min.axis[right],
           box.max.axis[up] - box.min.axis[up]);
    puts("  \"slices\": [");
    for (int i = 0; i < job->layers.count; i++) {
        print_json_row(&job->rows[i], job->place.cell_size);
        puts(i + 1 < job->layers.count ? "," : "");
    }
    puts("  ]\n}");
}

static void print_one(const slice_job *job) {
    const oct_slab slab = job->rows->slab;
    const oct_plane_measures *found = &job->rows->measures;
    const cli_real_unit unit = cli_real_unit_for(job->place.cell_size);
    const double cell = unit.voxel_length;
    printf("layers      %s from %d to %d", oct_plane_axis_names[slab.axis], slab.from, slab.to);
    if (cell > 0)
        printf(" (%g to %g %s)", slab.from * cell, slab.to * cell, unit.name);
    printf("\narea        %" PRIu64, found->area);
    if (cell > 0)
        printf(" (%g %s^2)", (double)found->area * cell * cell, unit.name);
    printf("\nperimeter   %" PRIu64, found->perimeter);
    if (cell > 0)
        printf(" (%g %s)", (double)found->perimeter * cell, unit.name);
    printf("\ncomponents  %" PRIu64 " (%s-connected)\nholes       %" PRIu64 "\n", found->components,
           neighbor_counts[job->settings->connectivity.value], found->holes);
}

static void print_table(const slice_job *job) {
    const cli_real_unit unit = cli_real_unit_for(job->place.cell_size);
    const double cell = unit.voxel_length;
    printf("%s from %7s %13s %10s %10s %8s", oct_plane_axis_names[job->place.slab.axis], "to",
           "area", "perimeter", "components", "holes");
    if (cell > 0) {
        const int room = 12 - (int)strlen(unit.name);
        printf(" %*s%s^2 %*s%s", room - 2, "area ", unit.name, room, "perimeter ", unit.name);
    }
    puts(job->rows->path ? "  file" : "");
    for (const slice_row *row = job->rows; row < job->rows + job->layers.count; row++) {
        const oct_plane_measures *found = &row->measures;
        printf("%6d %7d %13" PRIu64 " %10" PRIu64 " %10" PRIu64 " %8" PRIu64, row->slab.from,
               row->slab.to, found->area, found->perimeter, found->components, found->holes);
        if (cell > 0)
            printf(" %12g %12g", (double)found->area * cell * cell,
                   (double)found->perimeter * cell);
        if (row->path)
            printf("  %s", row->path);
        putchar('\n');
    }
}

// ---- Slicing

static bool write_outline(const slice_job *job, oct_regions *regions, const oct_placement *place,
                          const char *path, oct_error *error) {
    const double scale = (double)factor_of(job->settings->scale) / factor_of(job->settings->shrink);
    oct_outline outline;
    const bool ok = oct_outline_trace(&outline, regions, error) &&
                    oct_slice_write_svg(&outline, place, job->style, scale, path, error);
    oct_outline_free(&outline);
    return ok;
}

static oct_slice_values values_needed(const slice_job *job) {
    if (!job->outputs.is_png || job->style == OCT_STYLE_DARK || job->style == OCT_STYLE_LIGHT)
        return OCT_SLICE_MASK;
    return job->style == OCT_STYLE_DEPTH ? OCT_SLICE_DEPTHS : OCT_SLICE_COLORS;
}

// Layers are loaded from disk four at a time, so a stack's next cuts are often there already.
static bool load_layers(slice_job *job, const oct_scene *scene, oct_slab slab, oct_error *error) {
    if (slab.from >= job->loaded.from && slab.to <= job->loaded.to)
        return true;
    oct_box box = oct_scene_bounds(scene);
    box.min.axis[slab.axis] = job->loaded.from = slab.from & -4;
    box.max.axis[slab.axis] = job->loaded.to = (slab.to + 3) & -4;
    return oct_scene_voxels_in(scene, box, &job->voxels, error) ||
           oct_fail_in(error, "%s", job->input.values[0]);
}

static bool make_slice(const slice_job *job, slice_row *row, oct_error *error) {
    const oct_joining joining = (oct_joining)job->settings->connectivity.value;
    const uint64_t min_area = (uint64_t)job->settings->min_area.value;
    oct_placement place = job->place;
    place.slab = row->slab;
    oct_linear_quadtree picture;
    oct_regions regions = {0};
    bool ok = (oct_slice(&picture, &job->voxels, row->slab, values_needed(job), error) &&
               oct_drop_small_regions(&picture, min_area, joining, error) &&
               oct_regions_find(&regions, &picture, OCT_WHITE, joining, error)) ||
              oct_fail_in(error, "%s: the slice at %d", job->input.values[0], row->slab.from);
    row->measures = regions.measures;
    if (ok && row->path)
        ok = job->outputs.is_png
                 ? oct_slice_write_png(&picture, &place, job->style, row->path, error)
                 : write_outline(job, &regions, &place, row->path, error);
    oct_regions_free(&regions);
    oct_linear_quadtree_clear(&picture);
    return ok;
}

static bool make_slices(slice_job *job, const oct_scene *scene, oct_error *error) {

    job->rows = calloc((size_t)job->layers.count, sizeof *job->rows);
    if (!job->rows)
        return oct_fail_no_memory(error);
    cli_progress_bar bar = cli_progress_bar_start("slicing", false);
    job->voxels.pool = scene->voxels.pool;
    bool ok = true;
    for (int i = 0; ok && i < job->layers.count; i++) {
        job->rows[i].slab = cli_layers_slab(&job->layers, i);
        job->rows[i].path = job->outputs.paths ? job->outputs.paths[i] : NULL;
        ok = load_layers(job, scene, job->rows[i].slab, error) &&
             make_slice(job, &job->rows[i], error);
        cli_progress_bar_draw(&bar, i + 1, job->layers.count);
    }
    cli_progress_bar_erase(&bar);
    oct_tree_clear(&job->voxels);
    return ok;
}

static bool slice_scene(slice_job *job, const oct_scene *scene, oct_error *error) {
    const slice_settings *settings = job->settings;
    const char *name = job->input.values[0];
    if (oct_scene_voxel_count(scene) == 0)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s: there are no voxels to slice", name);
    double voxel_length = 0;
    if (!cli_voxel_length(settings->units, scene->cell_size, name, &voxel_length, error))
        return false;
    if (!cli_layers_choose(&job->layers, &settings->layers, scene, voxel_length, error) ||
        !choose_frame(job, scene, error))
        return oct_fail_in(error, "%s", name);
    if (job->layers.count > CLI_MAX_OUTPUTS)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "%s: a stack has at most %d slices, not %d: raise --step", name,
                        CLI_MAX_OUTPUTS, job->layers.count);
    if (settings->output &&
        !(plan_outputs(job, job->layers.count, error) && cli_outputs_prepare(&job->outputs, error)))
        return false;
    const bool has_report = !is_standard_output(settings->output);
    if (!make_slices(job, scene, error))
        return false;
    if (has_report && settings->json)
        print_json(job);
    else if (has_report)
        (job->layers.count == 1 ? print_one : print_table)(job);
    return true;
}

static bool load_and_slice(slice_job *job, oct_error *error) {
    const oct_open_options options = cli_open_options(&job->settings->load, true);
    oct_scene *scene = oct_scene_load(job->input.values[0], &options, error);
    const bool ok = scene && slice_scene(job, scene, error);
    oct_scene_unload(scene);
    return ok;
}

static int run_slice(const void *settings, cli_operands operands, oct_error *error) {
    slice_job job = {settings, .input = operands};
    int status = CLI_DONE;
    if (!cli_layers_check(&job.settings->layers, error) || !check_picture(&job, error))
        status = CLI_WRONG_USAGE;
    else if (!cli_outputs_prepare(&job.outputs, error) || !load_and_slice(&job, error))
        status = CLI_FAILED;
    cli_outputs_free(&job.outputs);
    free(job.rows);
    return status;
}

const cli_command cli_slice = {
    .name = "slice",
    .synopsis = "SCENE [-o OUT.png|OUT.svg]",
    .summary = "Cut or project a scene to a picture, and measure that",
    .details = "It prints each slice's area, perimeter, components and holes. A LENGTH is in\n"
               "voxels, or ends in m, cm or mm if the scene has a cell size. A PNG has a pixel\n"
               "for each voxel, and an SVG is of the scene's real size.\n\n"
               "Examples:\n"
               "  octray slice house.vox --axis y --at 10 --scale 8 -o section.png\n"
               "  octray slice map.bt --from 0.5m --to 1.8m --shrink 100 -o plan.svg\n"
               "  octray slice part.stl --voxel-size 0.05 --step 1 --style light -o '####.png'\n",
    .groups = (const cli_group[]){{"Layers", cli_layer_options, FIELD(layers)},
                                  CLI_UNITS_GROUP(slice_settings),
                                  {"Picture", picture_options, 0},
                                  {"Measures", measure_options, 0},
                                  CLI_LOAD_GROUP(slice_settings),
                                  {0}},
    .min_operands = 1,
    .max_operands = 1,
    .settings_size = sizeof(slice_settings),
    .run = run_slice,
};
