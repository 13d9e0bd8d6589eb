#include "app/cli/options/slice_layers.h"

#include "app/cli/messages.h"

#include <math.h>
#include <stdio.h>

// 0.24 m is layer 3 at 0.08 m a voxel, though the quotient falls just short. Some files hold the
// cell size as a float, so the tolerance is relative.
#define SNAP_TOLERANCE 1e-7

#define FIELD(name) offsetof(cli_layer_settings, name)

const cli_option cli_layer_options[] = {
    {"axis", "x|y|z", cli_read_choice, FIELD(axis), .help = "the one to cut across (default z)",
     .choices = oct_plane_axis_names},
    {"at", "LENGTH", cli_read_length, FIELD(at),
     .help = "cut the layer here (default: the middle one)"},
    {"from", "LENGTH", cli_read_length, FIELD(from), .help = "project the layers from here"},
    {"to", "LENGTH", cli_read_length, FIELD(to), .help = "up to, and not including, here"},
    {"step", "LENGTH", cli_read_length, FIELD(step), .help = "make a stack of cuts this far apart"},
    {"project", .offset = FIELD(project),
     .help = "project all layers; in a stack, all those of each step"},
    {0},
};

static bool asks_for_range(const cli_layer_settings *settings) {
    return settings->from.text || settings->to.text || settings->step.text || settings->project;
}

bool cli_layers_check(const cli_layer_settings *settings, oct_error *error) {
    if (settings->at.text && asks_for_range(settings))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "--at is one layer: it does not go with --from, --to, --step or "
                        "--project");
    return !settings->step.text || settings->step.value > 0 ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT, "--step must be above 0");
}

static double snapped(double voxels) {
    return fabs(voxels - round(voxels)) <= SNAP_TOLERANCE * fabs(voxels) ? round(voxels) : voxels;
}

// Leaves `voxels` as it is unless the length was given.
static bool in_voxels(const char *name, cli_length length, double cell_size, double voxel_length,
                      double *voxels, oct_error *error) {
    if (!length.text)
        return true;
    if (length.is_metres && cell_size == 0)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "--%s %s: the scene has no cell size, so give it in voxels", name,
                        length.text);
    *voxels = snapped(length.value / (length.is_metres ? cell_size : voxel_length));
    return true;
}

typedef struct extent_text {
    char text[128];
} extent_text;

// In real units too, since the layers may have been asked for in those.
static extent_text describe_extent(const oct_scene *scene, int axis) {
    const oct_box bounds = oct_scene_bounds(scene);
    const int32_t low = bounds.min.axis[axis], high = bounds.max.axis[axis];
    const cli_real_unit unit = cli_real_unit_for(scene->cell_size);
    extent_text extent;
    const int length = snprintf(extent.text, sizeof extent.text, "%s is from %d to %d",
                                oct_plane_axis_names[axis], low, high);
    if (unit.voxel_length > 0)
        snprintf(extent.text + length, sizeof extent.text - (size_t)length, " (%g to %g %s)",
                 low * unit.voxel_length, high * unit.voxel_length, unit.name);
    return extent;
}

static bool set_range(cli_layers *layers, double from, double to, const oct_scene *scene,
                      oct_error *error) {
    const int axis = layers->range.axis;
    const oct_box bounds = oct_scene_bounds(scene);
    if (floor(from) < -OCT_COORD_LIMIT || ceil(to) > OCT_COORD_LIMIT + 1)
        return oct_fail(error, OCTRAY_OUT_OF_RANGE, "layers lie within %d of 0", OCT_COORD_LIMIT);
    if (from >= to)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "there is no layer from %.9g up to %.9g; the scene's %s", from, to,
                        describe_extent(scene, axis).text);
    layers->range.from = (int32_t)floor(from);
    layers->range.to = (int32_t)ceil(to);
    if (layers->range.to <= bounds.min.axis[axis] || layers->range.from >= bounds.max.axis[axis])
        oct_warn(&cli_context, "the slice misses the scene, whose %s",
                 describe_extent(scene, axis).text);
    return true;
}

bool cli_layers_choose(cli_layers *layers, const cli_layer_settings *settings,
                       const oct_scene *scene, double voxel_length, oct_error *error) {
    const int axis = settings->axis.is_given ? (int)settings->axis.value : 2;
    const oct_box bounds = oct_scene_bounds(scene);
    const double cell = scene->cell_size;
    double from = bounds.min.axis[axis], to = bounds.max.axis[axis], at = (from + to) / 2;
    *layers = (cli_layers){.range.axis = axis,
                           .step = 2 * OCT_COORD_LIMIT + 1,
                           .projects = settings->project || !settings->step.text};
    if (!in_voxels("at", settings->at, cell, voxel_length, &at, error) ||
        !in_voxels("from", settings->from, cell, voxel_length, &from, error) ||
        !in_voxels("to", settings->to, cell, voxel_length, &to, error) ||
        !in_voxels("step", settings->step, cell, voxel_length, &layers->step, error))
        return false;
    if (layers->step < 1)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--step %s is less than a voxel",
                        settings->step.text);
    const bool is_range = asks_for_range(settings);
    if (!set_range(layers, is_range ? from : floor(at), is_range ? to : floor(at) + 1, scene,
                   error))
        return false;
    const int32_t thickness = layers->range.to - layers->range.from;
    layers->step = fmin(layers->step, thickness);
    layers->count = (int)ceil(snapped(thickness / layers->step));
    return true;
}

static int32_t start_of(const cli_layers *layers, int index) {
    return index == layers->count ? layers->range.to
                                  : layers->range.from + (int32_t)snapped(index * layers->step);
}

oct_slab cli_layers_slab(const cli_layers *layers, int index) {
    // Rounding must not carry the last one past the range.
    const int32_t from = (int32_t)fmin(start_of(layers, index), layers->range.to - 1);
    const int32_t next = (int32_t)fmax(start_of(layers, index + 1), from + 1);
    return (oct_slab){layers->range.axis, from, layers->projects ? next : from + 1};
}
