#include "io/image/mask.h"

#include "base/image.h"
#include "edit/boolean.h"
#include "edit/prism.h"
#include "edit/transform/transform.h"
#include "io/format.h"
#include "io/image/png.h"

// ---- Reading
//
// The file is decoded twice, so that the picture is never held whole: which pixels count as solid
// depends on all of them, and on a text chunk that may follow them.

enum { MAX_FILE_BYTES = 1 << 30, DEFAULT_THRESHOLD = 128, CORNERS = 4 };

typedef struct mask_reader {
    oct_mask *mask;
    const char *path;
    oct_value value;
    const oct_context *context;
    // From the first pass.
    int32_t width, height;
    bool has_clear_pixels, has_colors;
    oct_solid_pixels solid;
    // For the second.
    double threshold;   // as a sample
    uint32_t plain_dot; // 0 if the pixels keep their colours
    int solid_corners;
    oct_raster raster;
} mask_reader;

static bool check_limits(const mask_reader *job, oct_error *error) {
    if (!oct_check_cancel(job->context, error))
        return false;
    const size_t budget = oct_memory_budget(job->context);
    // The strips and their superposition are held at once.
    const size_t bytes = 2 * job->raster.block_count * sizeof(oct_quad_block);
    return budget == 0 || bytes <= budget ||
           oct_fail(error, OCTRAY_NO_MEMORY,
                    "it needs more than the %zu MB of memory that are left", budget >> 20);
}

// The first pass.
static bool scan_size(void *user, int32_t width, int32_t height, oct_error *error) {
    mask_reader *job = user;
    job->width = width;
    job->height = height;
    return oct_image_check_size(width, height, error);
}

static bool scan_row(void *user, int32_t row, const oct_png_pixel *pixels, oct_error *error) {
    (void)row;
    mask_reader *job = user;
    for (int32_t x = 0; x < job->width; x++) {
        job->has_clear_pixels |= oct_png_is_clear(&pixels[x]);
        job->has_colors |= !oct_png_is_clear(&pixels[x]) && !oct_png_is_grey(&pixels[x]);
    }
    return check_limits(job, error);
}

static bool scan_text(void *user, const char *keyword, const char *text, oct_error *error) {
    mask_reader *job = user;
    if (strcmp(keyword, OCT_PLACEMENT_KEYWORD) != 0)
        return true;
    oct_mask *mask = job->mask;
    if (!oct_placement_parse(text, &mask->place, &job->solid, error))
        return false;
    const int32_t width = oct_placement_width(&mask->place);
    const int32_t height = oct_placement_height(&mask->place);
    mask->is_slice = width == job->width && height == job->height;
    if (!mask->is_slice)
        oct_warn(job->context, "%s: it was %dx%d as a slice, so its place is no longer known",
                 job->path, width, height);
    return true;
}

static bool place_by_default(const mask_reader *job, const oct_placement *fallback,
                             oct_error *error) {
    oct_placement *place = &job->mask->place;
    *place = *fallback;
    const bool is_scaled = fallback->zoom > 1 || fallback->dot_level > 0;
    const int32_t width = oct_placement_width(fallback), height = oct_placement_height(fallback);
    if (is_scaled && (width != job->width || height != job->height))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "it must be %dx%d, like the scaled slice that it goes with", width, height);
    const oct_point corner = oct_placement_box(fallback).min;
    const int axis = fallback->slab.axis;
    return oct_placement_set_frame(place, corner.axis[oct_right_axis(axis)],
                                   corner.axis[oct_up_axis(axis)], job->width, job->height) ||
           oct_fail(error, OCTRAY_OUT_OF_RANGE, "it reaches past the coordinate range");
}

static bool is_solid(const mask_reader *job, const oct_png_pixel *pixel) {
    if (job->solid == OCT_SOLID_OPAQUE)
        return oct_png_sample(pixel->alpha) >= job->threshold;
    return !oct_png_is_clear(pixel) &&
           (oct_png_luma(pixel) >= job->threshold) == (job->solid == OCT_SOLID_LIGHT);
}

// The second pass. Each dot takes the value of the pixel at its centre.
static bool encode_row(void *user, int32_t y, const oct_png_pixel *pixels, oct_error *error) {
    mask_reader *job = user;
    const oct_placement *place = &job->mask->place;
    const int ends = (y == 0) + (y == job->height - 1);
    job->solid_corners += ends * (is_solid(job, pixels) + is_solid(job, pixels + job->width - 1));
    if (y % place->zoom != place->zoom / 2)
        return true;
    const int32_t row = place->frame.min.row + y / place->zoom;
    uint32_t *dot = oct_raster_row(&job->raster, row);
    for (int32_t x = place->zoom / 2; x < job->width; x += place->zoom) {
        const uint32_t black =
            job->plain_dot ? job->plain_dot : OCT_BLACK_DOT | oct_png_color(&pixels[x]);
        *dot++ = is_solid(job, &pixels[x]) ? black : 0;
    }
    return oct_raster_encode_row(&job->raster, row, oct_value_material(job->value), error) &&
           check_limits(job, error);
}

static void choose_rule(mask_reader *job, const oct_mask_options *options) {
    if (options->solid != OCT_SOLID_AUTO)
        job->solid = options->solid;
    else if (job->solid == OCT_SOLID_AUTO)
        job->solid = job->has_clear_pixels ? OCT_SOLID_OPAQUE : OCT_SOLID_DARK;
    job->threshold =
        (options->threshold > 0 ? options->threshold : DEFAULT_THRESHOLD) * (UINT16_MAX / 255.0);
    if (options->has_color)
        job->plain_dot = OCT_BLACK_DOT | oct_value_color(job->value);
    else if (job->solid != OCT_SOLID_OPAQUE && !job->has_colors)
        job->plain_dot = OCT_BLACK_DOT | OCT_PLAIN_COLOR;
}

static bool read_bytes(mask_reader *job, const oct_input *file, const oct_mask_options *options,
                       const oct_placement *fallback, oct_error *error) {
    oct_mask *mask = job->mask;
    oct_input first = oct_input_of_memory(job->path, file->data, file->size), second = first;
    if (!oct_png_read(&first, &(oct_png_reader){scan_size, scan_row, scan_text, job}, error) ||
        (!mask->is_slice && !place_by_default(job, fallback, error)))
        return false;
    const bool is_guess = options->solid == OCT_SOLID_AUTO && job->solid == OCT_SOLID_AUTO;
    choose_rule(job, options);
    if (!oct_raster_init(&job->raster, mask->place.frame, mask->place.dot_level, error) ||
        !oct_png_read(&second, &(oct_png_reader){.take_row = encode_row, .user = job}, error))
        return false;
    if (is_guess && job->solid == OCT_SOLID_DARK && job->solid_corners == CORNERS)
        oct_warn(job->context,
                 "%s: dark pixels are taken as solid, and its corners are dark; if the shape is "
                 "the light part, set 'solid' to light",
                 job->path);
    return oct_raster_finish(&job->raster, &mask->picture, error);
}

bool oct_mask_read(oct_mask *mask, const char *path, const oct_mask_options *options,
                   const oct_placement *fallback, oct_value value, const oct_context *context,
                   oct_error *error) {
    *mask = (oct_mask){.picture.depth = OCT_QUAD_MAX_DEPTH};
    oct_input file;
    if (!oct_input_open(&file, path, error))
        return false;
    mask_reader job = {mask, path, value, .context = context};
    const size_t budget = oct_memory_budget(context);
    const size_t limit = budget > 0 && budget < MAX_FILE_BYTES ? budget : MAX_FILE_BYTES;
    const bool ok = (!oct_png_matches(&file) || oct_input_peek_all(&file, limit, error)) &&
                    read_bytes(&job, &file, options, fallback, error);
    oct_raster_free(&job.raster);
    oct_input_close(&file);
    return ok || oct_fail_in(error, "%s", path);
}

// ---- Combining and extruding

// The operands of one merge. The first is the current mask, which is borrowed.
typedef struct operand_list {
    oct_linear_quadtree *trees;
    size_t count;
} operand_list;

typedef struct extruder {
    const oct_mask_stack *stack;
    oct_value value;
    const oct_context *context;
    oct_placement fallback;  // for the next mask, unless it is a slice
    const char *first_slice; // its path
    int slices_axis;
    operand_list added, limits; // to unite with each mask, and then to intersect with it
} extruder;

static bool read_mask(extruder *job, oct_mask *mask, const char *path, oct_error *error) {
    if (!oct_mask_read(mask, path, &job->stack->options, &job->fallback, job->value, job->context,
                       error))
        return false;
    if (!mask->is_slice)
        return true;
    if (!job->first_slice) {
        job->first_slice = path;
        job->slices_axis = mask->place.slab.axis;
    }
    return mask->place.slab.axis == job->slices_axis ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "%s: it is a slice across %s, but %s is one across %s", path,
                    oct_plane_axis_names[mask->place.slab.axis], job->first_slice,
                    oct_plane_axis_names[job->slices_axis]);
}

static bool add_operands(extruder *job, operand_list *list, oct_path_list files, bool is_inverted,
                         oct_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < files.count; i++) {
        oct_mask mask;
        ok = read_mask(job, &mask, files.paths[i], error);
        oct_linear_quadtree *kept = &list->trees[list->count++];
        *kept = is_inverted ? (oct_linear_quadtree){.depth = OCT_QUAD_MAX_DEPTH} : mask.picture;
        if (is_inverted) {
            ok = ok && oct_quad_complement(kept, &mask.picture, error);
            oct_linear_quadtree_clear(&mask.picture);
        }
    }
    return ok;
}

static bool read_operands(extruder *job, oct_error *error) {
    const oct_mask_stack *stack = job->stack;
    const size_t size = sizeof(oct_linear_quadtree);
    job->added = (operand_list){calloc(1 + stack->united.count, size), 1};
    job->limits =
        (operand_list){calloc(1 + stack->intersected.count + stack->subtracted.count, size), 1};
    if (!job->added.trees || !job->limits.trees)
        return oct_fail_no_memory(error);
    return add_operands(job, &job->added, stack->united, false, error) &&
           add_operands(job, &job->limits, stack->intersected, false, error) &&
           add_operands(job, &job->limits, stack->subtracted, true, error);
}

static void free_operands(operand_list *list) {
    for (size_t i = 1; i < list->count; i++)
        oct_linear_quadtree_clear(&list->trees[i]);
    free(list->trees);
}

typedef bool quadtree_merger(oct_linear_quadtree *result, const oct_linear_quadtree *trees,
                             size_t count, oct_error *error);

static bool merge_with(oct_linear_quadtree *picture, quadtree_merger *merge, operand_list others,
                       oct_error *error) {
    if (others.count <= 1)
        return true;
    others.trees[0] = *picture;
    *picture = (oct_linear_quadtree){.depth = OCT_QUAD_MAX_DEPTH};
    const bool ok = merge(picture, others.trees, others.count, error);
    oct_linear_quadtree_clear(&others.trees[0]);
    return ok;
}

// Reads the mask of that index, ready to extrude.
static bool prepare(extruder *job, oct_mask *mask, size_t index, oct_error *error) {
    const oct_mask_stack *stack = job->stack;
    if (!read_mask(job, mask, stack->masks.paths[index], error))
        return false;
    if (index == 0) {
        job->fallback = mask->place;
        if (!read_operands(job, error))
            return false;
    }
    oct_slab *slab = &mask->place.slab;
    if (stack->thickness > 0)
        slab->to = slab->from + stack->thickness;
    job->fallback.slab = (oct_slab){slab->axis, slab->to, slab->to + 1};
    if (stack->has_axis)
        slab->axis = stack->axis;
    if (!oct_coord_in_range(slab->to - 1))
        return oct_fail(error, OCTRAY_OUT_OF_RANGE,
                        "%s: its layers reach past the coordinate range, which ends at %d",
                        stack->masks.paths[index], OCT_COORD_LIMIT);
    return merge_with(&mask->picture, oct_quad_superpose, job->added, error) &&
           merge_with(&mask->picture, oct_quad_intersect, job->limits, error);
}

static bool add_mask(extruder *job, oct_tree *tree, size_t index, oct_error *error) {
    oct_mask mask;
    oct_tree prism = {.pool = tree->pool};
    const bool ok = prepare(job, &mask, index, error) &&
                    oct_prism(&prism, &mask.picture, mask.place.slab, job->context, error) &&
                    oct_combine_as(OCT_ADD, tree, &prism, job->context, error);
    oct_linear_quadtree_clear(&mask.picture);
    oct_tree_clear(&prism);
    return ok;
}

bool oct_extrude_masks(oct_tree *tree, double *cell_size, const oct_mask_stack *stack,
                       oct_value value, const oct_context *context, oct_error *error) {
    extruder job = {stack, value, context, .fallback = {.slab = {2, 0, 1}, .zoom = 1}};
    oct_placement_set_frame(&job.fallback, 0, 0, 0, 0);
    bool ok = true;
    for (size_t i = 0; ok && i < stack->masks.count; i++)
        ok = add_mask(&job, tree, i, error);
    free_operands(&job.added);
    free_operands(&job.limits);
    *cell_size = job.fallback.cell_size;
    if (!ok)
        return false;
    if (oct_tree_voxel_count(tree) == 0)
        oct_warn(context, "%s: no pixel is solid%s", stack->masks.paths[0],
                 job.added.count + job.limits.count > 2 ? " once the masks are combined" : "");
    return oct_translate(tree, stack->at, OCT_TRANSLATE_FASTEST, context, error);
}
