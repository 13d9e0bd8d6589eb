#include "measure/visibility/viewshed.h"

#include "edit/steps.h"
#include "measure/visibility/viewshed_walk.h"
#include "os/thread.h"
#include "os/workers.h"
#include "tree/voxel_batch.h"

#include <math.h>

// The threads share out the cells once there are so many.
enum { CELLS_TO_SHARE = 1024, PIECES_PER_WORKER = 16 };

typedef struct viewshed {
    const oct_viewpoint *viewpoint;
    oct_view_cone outlook;
    int outlooks, outlooks_done;
    oct_isa isa;
    oct_viewshed_walk *first;                    // holds the cells to share
    oct_viewshed_walk *surveys[OCT_MAX_WORKERS]; // each made when it is first needed
    int pieces;
    oct_mutex lock; // of what follows
    int pieces_done;
    oct_steps steps;
    oct_tree places;
    oct_voxel_batch batch;
} viewshed;

static oct_viewshed_walk *create_survey(const viewshed *work) {
    oct_viewshed_walk *survey = calloc(1, sizeof *survey);
    if (survey)
        survey->probe = (oct_probe){.outlook = &work->outlook, .isa = work->isa};
    return survey;
}

static void destroy_survey(oct_viewshed_walk *survey) {
    if (survey)
        oct_viewshed_walk_free(survey);
    free(survey);
}

static void add_place(viewshed *work, oct_box box) {
    const oct_point size = oct_point_minus(box.max, box.min);
    if (size.x > 1 || size.y > 1 || size.z > 1)
        oct_step_box(&work->steps, &work->places, OCT_ADD, box);
    else if (!oct_voxel_batch_set(&work->batch, box.min, oct_solid(0), work->steps.error))
        work->steps.ok = false;
}

static void check_limits(oct_steps *steps, bool had_memory) {

    if (!steps->ok)
        return;
    if (!had_memory || oct_steps_bytes(steps) > steps->allowed_bytes) {
        steps->ok = oct_fail(steps->error, OCTRAY_NO_MEMORY,
                             "what is visible needs more memory than is left");
    } else
        steps->ok = oct_check_cancel(steps->whole, steps->error);
}

// Takes what a survey has found, unless it ran out of memory. Returns whether to go on.
static bool collect(viewshed *work, oct_viewshed_walk *survey, bool had_memory) {
    oct_mutex_lock(&work->lock);
    check_limits(&work->steps, had_memory);
    while (work->steps.ok && had_memory && survey->visible.count > 0)
        add_place(work, survey->visible.items[--survey->visible.count]);
    const bool goes_on = work->steps.ok;
    oct_mutex_unlock(&work->lock);
    return goes_on;
}

// The pieces are dealt like cards, and so cost about the same.
static void count_piece(viewshed *work) {

    oct_mutex_lock(&work->lock);
    const double share = (double)++work->pieces_done / work->pieces;
    oct_report_progress(work->steps.whole, work->outlooks_done + share, work->outlooks);
    oct_mutex_unlock(&work->lock);
}

static void survey_piece(void *user, int piece, int worker) {
    viewshed *work = user;
    if (!work->surveys[worker])
        work->surveys[worker] = create_survey(work);
    oct_viewshed_walk *survey = work->surveys[worker];
    bool ok = survey != NULL;
    for (size_t i = (size_t)piece; ok && i < work->first->waiting.count; i += (size_t)work->pieces)
        ok = OCT_LIST_ADD(&survey->waiting, work->first->waiting.items[i]);
    while (collect(work, survey, ok) && ok && survey->waiting.count > 0)
        ok = oct_viewshed_walk_step(survey);
    count_piece(work);
}

static void share_out(viewshed *work) {
    oct_workers *workers = oct_workers_create(work->viewpoint->threads, work->steps.error);
    if (!workers) {
        work->steps.ok = false;
        return;
    }
    work->pieces = PIECES_PER_WORKER * oct_workers_count(workers);
    work->pieces_done = 0;
    oct_workers_run(workers, work->pieces, survey_piece, work);
    for (int i = 0; i < oct_workers_count(workers); i++) {
        destroy_survey(work->surveys[i]);
        work->surveys[i] = NULL;
    }
    oct_workers_destroy(workers);
}

static void find_places(viewshed *work) {
    oct_viewshed_walk *first = work->first = create_survey(work);
    bool ok = first && oct_viewshed_walk_add_root(first);
    while (collect(work, first, ok) && ok && first->waiting.count > 0) {
        if (first->waiting.count >= CELLS_TO_SHARE) {
            share_out(work);
            break;
        }
        ok = oct_viewshed_walk_step(first);
    }
    destroy_survey(first);
}

static void look_around(viewshed *work, const oct_view_cone *whole) {
    oct_view_cone parts[8];
    for (int octant = 0; octant < 8; octant++)
        work->outlooks += oct_view_cone_into(whole, octant, &parts[work->outlooks]);
    for (; work->outlooks_done < work->outlooks; work->outlooks_done++) {
        work->outlook = parts[work->outlooks_done];
        find_places(work);
    }
}

static int32_t within_world(double coordinate) {
    return (int32_t)fmin(fmax(coordinate, OCT_WORLD_MIN), -OCT_WORLD_MIN);
}

oct_box oct_viewpoint_reach(const oct_viewpoint *viewpoint) {
    const double reach = viewpoint->range > 0 ? viewpoint->range + 2 : INFINITY;
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        box.min.axis[axis] = within_world(viewpoint->eye[axis] - reach);
        box.max.axis[axis] = within_world(viewpoint->eye[axis] + reach) + 1;
    }
    return box;
}

bool oct_select_visible(oct_tree *selection, const oct_tree *tree, const oct_viewpoint *viewpoint,
                        const oct_context *context, oct_error *error) {
    viewshed work = {.viewpoint = viewpoint,
                     .steps = oct_steps_start(tree->pool, context, error),
                     .places.pool = tree->pool,
                     .batch.tree = &work.places};
    oct_snapshot snapshot = {0};
    oct_view_cone whole;
    if (!oct_isa_choose(&work.isa, error) ||
        !oct_view_cone_start(&whole, &snapshot, viewpoint, error))
        return false;
    if (!oct_snapshot_take(&snapshot, tree, error))
        return false;
    const bool is_buried = oct_tree_get(tree, whole.ray.cell, NULL);
    if (is_buried)
        add_place(&work, oct_cell_box(whole.ray.cell, 0));
    else
        look_around(&work, &whole);
    if (work.steps.ok && !oct_voxel_batch_flush(&work.batch, error))
        work.steps.ok = false;
    oct_voxel_batch_free(&work.batch);
    oct_snapshot_release(&snapshot);

    oct_tree visible = oct_tree_copy(tree);
    oct_step_combine(&work.steps, &visible, OCT_INTERSECT, &work.places);
    oct_tree_clear(&work.places);
    return oct_steps_finish(&work.steps, selection, &visible);
}
