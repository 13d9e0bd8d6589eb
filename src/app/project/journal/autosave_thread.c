#include "app/project/journal/autosave_thread.h"

#include "os/clock.h"
#include "os/thread.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// In seconds. The gap between records is a small part of the two seconds that may be lost.
static const double record_gap = 0.25, longest_retry_gap = 30;

struct oct_autosave {
    oct_waker waker;
    oct_context context;
    oct_recorder *recorder;
    oct_thread thread;
    atomic_bool is_unneeded; // the record under way is of work that was since saved or discarded

    oct_mutex lock;
    oct_condition changed;
    oct_held_scene *scene;
    oct_journal_base footing;
    bool has_footing, is_recorded, needs_tending, is_ending;
    double next_record, gap;
    // When the oldest edit was noted that waits for a record, and that is in the one under way.
    double waiting_since, recording_since; // INFINITY for none
    oct_error problem;
};

static bool is_unneeded(void *user) {
    return ((oct_autosave *)user)->is_unneeded;
}

static void ask_for_tending(void *user) {
    oct_autosave *keeper = user;
    oct_mutex_lock(&keeper->lock);
    keeper->needs_tending = true;
    oct_condition_notify(&keeper->changed);
    oct_mutex_unlock(&keeper->lock);
}

// ---- The thread. These hold the lock, except around the recorder.

static void set_problem(oct_autosave *keeper, const oct_error *problem) {
    const bool is_news = strcmp(problem->message, keeper->problem.message) != 0;
    keeper->problem = *problem;
    if (is_news)
        oct_wake(keeper->waker);
}

static void record(oct_autosave *keeper) {
    oct_held_scene *scene = oct_held_scene_retain(keeper->scene);
    oct_journal_base footing = keeper->footing;
    const bool has_footing = keeper->has_footing;
    keeper->footing = (oct_journal_base){0};
    keeper->has_footing = false;
    keeper->is_unneeded = false;
    keeper->is_recorded = keeper->needs_tending = true;
    keeper->recording_since = keeper->waiting_since;
    keeper->waiting_since = INFINITY;
    const double started = oct_seconds();
    oct_mutex_unlock(&keeper->lock);

    if (has_footing)
        oct_recorder_start_from(keeper->recorder, &footing);
    oct_error problem;
    const bool ok = oct_recorder_record(keeper->recorder, scene, &problem);
    oct_held_scene_release(scene);

    oct_mutex_lock(&keeper->lock);
    const bool has_failed = !ok && !keeper->is_unneeded;
    keeper->is_recorded &= ok;
    if (has_failed)
        keeper->waiting_since = fmin(keeper->waiting_since, keeper->recording_since);
    keeper->recording_since = INFINITY;
    keeper->gap = has_failed ? fmin(2 * keeper->gap, longest_retry_gap) : record_gap;
    keeper->next_record = (has_failed ? oct_seconds() : started) + keeper->gap;
    set_problem(keeper, has_failed ? &problem : &(oct_error){0});
}

static void tend(oct_autosave *keeper) {
    keeper->needs_tending = false;
    oct_mutex_unlock(&keeper->lock);
    oct_recorder_tend(keeper->recorder);
    oct_mutex_lock(&keeper->lock);
}

static void run(void *user) {
    oct_autosave *keeper = user;
    oct_mutex_lock(&keeper->lock);
    while (!keeper->is_ending) {
        const double wait = keeper->is_unneeded ? 0 : keeper->next_record - oct_seconds();
        if (keeper->needs_tending)
            tend(keeper);
        else if (keeper->is_recorded)
            oct_condition_wait(&keeper->changed, &keeper->lock);
        else if (wait > 0)
            oct_condition_wait_until(&keeper->changed, &keeper->lock, oct_seconds() + wait);
        else
            record(keeper);
    }
    if (!keeper->is_recorded)
        record(keeper);
    oct_mutex_unlock(&keeper->lock);
}

// ---- For its owner

static void free_keeper(oct_autosave *keeper) {
    if (keeper->recorder)
        oct_recorder_destroy(keeper->recorder);
    oct_held_scene_release(keeper->scene);
    free(keeper);
}

oct_autosave *oct_autosave_create(oct_waker waker, oct_error *error) {
    oct_autosave *keeper = calloc(1, sizeof *keeper);
    if (!keeper) {
        oct_fail_no_memory(error);
        return NULL;
    }
    keeper->waker = waker;
    keeper->context = (oct_context){.cancel = {is_unneeded, keeper}};
    keeper->is_recorded = true;
    keeper->gap = record_gap;
    keeper->waiting_since = keeper->recording_since = INFINITY;
    keeper->recorder =
        oct_recorder_create((oct_waker){ask_for_tending, keeper}, &keeper->context, error);
    if (keeper->recorder && oct_thread_start(&keeper->thread, run, keeper, error))
        return keeper;
    free_keeper(keeper);
    return NULL;
}

void oct_autosave_destroy(oct_autosave *keeper) {
    if (!keeper)
        return;
    oct_mutex_lock(&keeper->lock);
    keeper->is_ending = true;
    oct_condition_notify(&keeper->changed);
    oct_mutex_unlock(&keeper->lock);
    oct_thread_join(keeper->thread);
    free_keeper(keeper);
}

void oct_autosave_note(oct_autosave *keeper, oct_held_scene *scene, oct_journal_base *footing) {
    oct_mutex_lock(&keeper->lock);
    if (footing) {
        // A recovered scene that was replaced before its first record.
        oct_journal_file_remove(&keeper->footing.journal);
        oct_journal_base_clear(&keeper->footing);
        keeper->footing = *footing;
        *footing = (oct_journal_base){0};
        keeper->has_footing = true;
    }
    if (footing || scene != keeper->scene) {
        if (footing || !scene)
            keeper->is_unneeded = true;
        keeper->is_recorded = false;
        keeper->waiting_since = scene ? fmin(keeper->waiting_since, oct_seconds()) : INFINITY;
        oct_condition_notify(&keeper->changed);
    }
    oct_held_scene *before = keeper->scene;
    keeper->scene = scene;
    oct_mutex_unlock(&keeper->lock);
    oct_held_scene_release(before);
}

double oct_autosave_lag(oct_autosave *keeper) {
    oct_mutex_lock(&keeper->lock);
    const double since = fmin(keeper->waiting_since, keeper->recording_since);
    oct_mutex_unlock(&keeper->lock);
    return fmax(0, oct_seconds() - since);
}

oct_error oct_autosave_problem(oct_autosave *keeper) {
    oct_mutex_lock(&keeper->lock);
    const oct_error problem = keeper->problem;
    oct_mutex_unlock(&keeper->lock);
    return problem;
}
