#include "api/open.h"
#include "app/cli/batch/outputs.h"
#include "app/cli/commands/commands.h"
#include "app/cli/messages.h"
#include "app/cli/options/values.h"
#include "io/format.h"
#include "io/image/mask.h"
#include "scene/layers.h"

#include <limits.h>
#include <math.h>

enum { MAX_COMBINED = 1024 };

typedef struct mask_list {
    const char *paths[MAX_COMBINED];
    size_t count;
} mask_list;

typedef struct extrude_settings {
    const char *output;
    cli_integer thickness, axis, solid;
    oct_optional_point at;
    oct_optional_number threshold, cell_size;
    cli_color color;
    mask_list united, intersected, subtracted;
} extrude_settings;

static bool read_mask(const cli_option *option, const char *text, void *field, oct_error *error) {
    (void)option;
    mask_list *list = field;
    if (list->count == MAX_COMBINED)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "at most %d can be given", MAX_COMBINED);
    list->paths[list->count++] = text;
    return true;
}

static bool read_offset(const cli_option *option, const char *text, void *field, oct_error *error) {
    if (!cli_read_point(option, text, field, error))
        return false;
    const double *at = ((const oct_optional_point *)field)->value;
    for (int axis = 0; axis < 3; axis++)
        if (at[axis] != floor(at[axis]) || fabs(at[axis]) > 2 * OCT_COORD_LIMIT)
            return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                            "'%s' is not three whole numbers within %d of 0", text,
                            2 * OCT_COORD_LIMIT);
    return true;
}

#define FIELD(name) offsetof(extrude_settings, name)

static const cli_option scene_options[] = {
    {"output", "OUT", cli_read_text, FIELD(output), .help = "the scene to write", .letter = 'o'},
    {"thickness", "VOXELS", cli_read_integer, FIELD(thickness),
     .help = "of each mask (default: a slice's own, or 1)", .min = 1, .max = 2 * OCT_COORD_LIMIT},
    {"axis", "x|y|z", cli_read_choice, FIELD(axis),
     .help = "to extrude along (default: a slice's own, or z)", .choices = oct_plane_axis_names},
    {"at", "X,Y,Z", read_offset, FIELD(at), .help = "added to the coordinates"},
    {"color", "RRGGBB", cli_read_color, FIELD(color), .help = "in place of the pictures' colours"},
    {"cell-size", "METRES", cli_read_number, FIELD(cell_size),
     .help = "a voxel's edge (default: a slice's own)", .min = OCT_MIN_VOXEL_SIZE,
     .max = OCT_MAX_VOXEL_SIZE},
    {0},
};

static const cli_option mask_options[] = {
    {"solid", "opaque|dark|light", cli_read_choice, FIELD(solid),
     .help = "which pixels (default: opaque if any is clear, or else dark)",
     .choices = oct_solid_pixel_names},
    {"threshold", "N", cli_read_number, FIELD(threshold),
     .help = "the least luma that is light, or alpha that is opaque (default 128)",
     .min = OCT_LEAST_THRESHOLD, .max = 255},
    {"union", "MASK.png", read_mask, FIELD(united), .help = "lay this one over each mask"},
    {"intersect", "MASK.png", read_mask, FIELD(intersected),
     .help = "then keep only what is solid in this one"},
    {"subtract", "MASK.png", read_mask, FIELD(subtracted),
     .help = "and remove what is solid in this one"},
    {0},
};

static oct_mask_stack stack_of(const extrude_settings *settings, cli_operands masks) {
    const double *at = settings->at.value;
    return (oct_mask_stack){
        .masks = {(const char *const *)masks.values, (size_t)masks.count},
        .united = {settings->united.paths, settings->united.count},
        .intersected = {settings->intersected.paths, settings->intersected.count},
        .subtracted = {settings->subtracted.paths, settings->subtracted.count},
        .options = {.solid = (oct_solid_pixels)(settings->solid.value + settings->solid.is_given),
                    .threshold = settings->threshold.value,
                    .has_color = settings->color.is_given},
        .has_axis = settings->axis.is_given,
        .axis = (int)settings->axis.value,
        .thickness = (int32_t)settings->thickness.value,
        .at = {{(int32_t)at[0], (int32_t)at[1], (int32_t)at[2]}},
    };
}

static bool fill_scene(oct_scene *scene, const extrude_settings *settings, cli_operands masks,
                       oct_error *error) {
    const oct_mask_stack stack = stack_of(settings, masks);
    const oct_value value = oct_value_of(settings->color.value, 0);
    oct_tree voxels = {.pool = scene->voxels.pool};
    const bool ok =
        oct_extrude_masks(&voxels, &scene->cell_size, &stack, value, &cli_context, error) &&
        oct_scene_take_voxels(scene, &voxels, error);
    oct_tree_clear(&voxels);
    if (settings->cell_size.is_given)
        scene->cell_size = settings->cell_size.value;
    return ok;
}

static int run_extrude(const void *given, cli_operands masks, oct_error *error) {
    const extrude_settings *settings = given;
    const int status = cli_check_scene_output("extrude", settings->output, error);
    if (status != CLI_DONE)
        return status;
    oct_scene *scene = oct_scene_load(NULL, NULL, error);
    const bool ok = scene && fill_scene(scene, settings, masks, error) &&
                    oct_scene_write(scene, settings->output, &cli_context, error);
    oct_scene_unload(scene);
    return ok ? CLI_DONE : CLI_FAILED;
}

const cli_command cli_extrude = {
    .name = "extrude",
    .synopsis = "MASK.png... -o OUT",
    .summary = "Make a scene from PNG masks or slices",
    .details = "A picture from `octray slice` goes back where it came from. Others are stacked\n"
               "in order from the origin. --union, --intersect and --subtract may be repeated.\n\n"
               "Examples:\n"
               "  octray extrude plan.png --subtract doors.png --thickness 30 -o walls.vox\n"
               "  octray extrude scan/*.png --solid light --cell-size 0.0005 -o bone.stl\n",
    .groups = (const cli_group[]){{"Scene", scene_options, 0}, {"Masks", mask_options, 0}, {0}},
    .min_operands = 1,
    .max_operands = INT_MAX,
    .settings_size = sizeof(extrude_settings),
    .run = run_extrude,
};
