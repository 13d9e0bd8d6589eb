#include "io/image/mask.h"

#include "edit/boolean.h"
#include "edit/prism.h"
#include "edit/transform/transform.h"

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
    operand_list added, limits;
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
