#include "measure/visibility/viewshed.h"

#include "edit/steps.h"
#include "measure/visibility/viewshed_walk.h"
#include "os/thread.h"
#include "os/workers.h"
#include "tree/voxel_batch.h"

#include <math.h>

// The walk goes parallel once this many cells are waiting.
enum { PARALLEL_CELLS = 1024, TASKS_PER_WORKER = 16 };

typedef struct viewshed {
    const oct_viewpoint *viewpoint;
    oct_view_cone view;
    int view_count, views_done;
    oct_isa isa;
    oct_viewshed_walk *first;                  // holds the cells to share
    oct_viewshed_walk *walks[OCT_MAX_WORKERS]; // each made when it is first needed
    int task_count;
    oct_mutex lock; // of what follows
    int tasks_done;
    oct_steps steps;
    oct_tree region;
    oct_voxel_batch batch;
} viewshed;

static oct_viewshed_walk *create_walk(const viewshed *work) {
    oct_viewshed_walk *walk = calloc(1, sizeof *walk);
    if (walk)
        walk->tester = (oct_visibility_tester){.view = &work->view, .isa = work->isa};
    return walk;
}

static void destroy_walk(oct_viewshed_walk *walk) {
    if (walk)
        oct_viewshed_walk_free(walk);
    free(walk);
}

static void add_visible(viewshed *work, oct_box box) {
    const oct_point size = oct_point_minus(box.max, box.min);
    if (size.x > 1 || size.y > 1 || size.z > 1)
        oct_step_box(&work->steps, &work->region, OCT_ADD, box);
    else if (!oct_voxel_batch_set(&work->batch, box.min, oct_solid(0), work->steps.error))
        work->steps.ok = false;
}

static bool check_limits(const oct_steps *steps, bool had_memory) {
    if (!had_memory || oct_steps_bytes(steps) > steps->allowed_bytes)
        return oct_fail(steps->error, OCTRAY_NO_MEMORY,
                        "what is visible needs more memory than is left");
    return oct_check_cancel(steps->outer, steps->error);
}

// Takes what a walk has found, unless it ran out of memory. Returns whether to go on.
static bool collect(viewshed *work, oct_viewshed_walk *walk, bool had_memory) {
    oct_mutex_lock(&work->lock);
    if (work->steps.ok)
        work->steps.ok = check_limits(&work->steps, had_memory);
    while (work->steps.ok && had_memory && walk->visible.count > 0)
        add_visible(work, walk->visible.items[--walk->visible.count]);
    const bool goes_on = work->steps.ok;
    oct_mutex_unlock(&work->lock);
    return goes_on;
}

// The cells are interleaved among the tasks, so all tasks cost about the same.
static void finish_task(viewshed *work) {
    oct_mutex_lock(&work->lock);
    const double share = (double)++work->tasks_done / work->task_count;
    oct_report_progress(work->steps.outer, work->views_done + share, work->view_count);
    oct_mutex_unlock(&work->lock);
}

static void run_task(void *user, int task, int worker) {
    viewshed *work = user;
    if (!work->walks[worker])
        work->walks[worker] = create_walk(work);
    oct_viewshed_walk *walk = work->walks[worker];
    bool ok = walk != NULL;
    for (size_t i = (size_t)task; ok && i < work->first->waiting.count;
         i += (size_t)work->task_count)
        ok = OCT_LIST_ADD(&walk->waiting, work->first->waiting.items[i]);
    while (collect(work, walk, ok) && ok && walk->waiting.count > 0)
        ok = oct_viewshed_walk_step(walk);
    finish_task(work);
}

static void walk_in_parallel(viewshed *work) {
    oct_workers *workers = oct_workers_create(work->viewpoint->threads, work->steps.error);
    if (!workers) {
        work->steps.ok = false;
        return;
    }
    work->task_count = TASKS_PER_WORKER * oct_workers_count(workers);
    work->tasks_done = 0;
    oct_workers_run(workers, work->task_count, run_task, work);
    for (int i = 0; i < oct_workers_count(workers); i++) {
        destroy_walk(work->walks[i]);
        work->walks[i] = NULL;
    }
    oct_workers_destroy(workers);
}

static void walk_view(viewshed *work) {
    oct_viewshed_walk *first = work->first = create_walk(work);
    bool ok = first && oct_viewshed_walk_add_root(first);
    while (collect(work, first, ok) && ok && first->waiting.count > 0) {
        if (first->waiting.count >= PARALLEL_CELLS) {
            walk_in_parallel(work);
            break;
        }
        ok = oct_viewshed_walk_step(first);
    }
    destroy_walk(first);
}

static void walk_octants(viewshed *work, const oct_view_cone *whole) {
    oct_view_cone parts[8];
    for (int octant = 0; octant < 8; octant++)
        work->view_count += oct_view_cone_for_octant(whole, octant, &parts[work->view_count]);
    for (; work->views_done < work->view_count; work->views_done++) {
        work->view = parts[work->views_done];
        walk_view(work);
    }
}

static int32_t within_world(double coordinate) {
    return (int32_t)fmin(fmax(coordinate, OCT_WORLD_MIN), -OCT_WORLD_MIN);
}

oct_box oct_viewpoint_bounds(const oct_viewpoint *viewpoint) {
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
                     .region.pool = tree->pool,
                     .batch.tree = &work.region};
    oct_snapshot snapshot = {0};
    oct_view_cone whole;
    if (!oct_isa_choose(&work.isa, error) ||
        !oct_view_cone_start(&whole, &snapshot, viewpoint, error) ||
        !oct_snapshot_take(&snapshot, tree, error))
        return false;
    const bool is_buried = oct_tree_get(tree, whole.ray.cell, NULL);
    if (is_buried)
        add_visible(&work, oct_cell_box(whole.ray.cell, 0));
    else
        walk_octants(&work, &whole);
    if (work.steps.ok && !oct_voxel_batch_flush(&work.batch, error))
        work.steps.ok = false;
    oct_voxel_batch_free(&work.batch);
    oct_snapshot_release(&snapshot);

    oct_tree visible = oct_tree_copy(tree);
    oct_step_combine(&work.steps, &visible, OCT_INTERSECT, &work.region);
    oct_tree_clear(&work.region);
    return oct_steps_finish(&work.steps, selection, &visible);
}
