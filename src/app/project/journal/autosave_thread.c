#include "app/project/journal/autosave_thread.h"

#include "os/clock.h"
#include "os/thread.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// In seconds. At most two seconds of work may be lost, so records come well within that.
static const double record_interval = 0.25, longest_retry_interval = 30;

struct oct_autosave {
    oct_wakeup wakeup;
    oct_journal_writer writer;
    oct_thread thread;
    atomic_bool is_unneeded; // the record under way is of work that was since saved or discarded

    oct_mutex lock;
    oct_condition changed;
    oct_shared_scene *scene;
    oct_journal_base base; // for the next record. Zeroed if the writer has the latest
    bool is_recorded, should_compact, is_ending;
    double next_record, interval;
    // The times of the oldest edit that waits for a record, and of the oldest being recorded.
    double waiting_since, recording_since; // INFINITY for none
    oct_error problem;
};

static bool is_unneeded(void *user) {
    return ((oct_autosave *)user)->is_unneeded;
}

static void request_compaction(void *user) {
    oct_autosave *autosave = user;
    oct_mutex_lock(&autosave->lock);
    autosave->should_compact = true;
    oct_condition_notify(&autosave->changed);
    oct_mutex_unlock(&autosave->lock);
}

// ---- The thread. These hold the lock, except while they call the writer.

static void record(oct_autosave *autosave) {
    oct_shared_scene *scene = oct_shared_scene_retain(autosave->scene);
    oct_journal_base base = autosave->base;
    autosave->base = (oct_journal_base){0};
    autosave->is_unneeded = false;
    autosave->is_recorded = autosave->should_compact = true;
    autosave->recording_since = autosave->waiting_since;
    autosave->waiting_since = INFINITY;
    const double started = oct_seconds();
    oct_mutex_unlock(&autosave->lock);

    if (base.scene)
        oct_journal_writer_start_from(&autosave->writer, &base);
    oct_error problem;
    const bool ok = oct_journal_writer_record(&autosave->writer, scene, &problem);
    oct_shared_scene_release(scene);

    oct_mutex_lock(&autosave->lock);
    const bool has_failed = !ok && !autosave->is_unneeded;
    autosave->is_recorded &= ok;
    if (has_failed)
        autosave->waiting_since = fmin(autosave->waiting_since, autosave->recording_since);
    autosave->recording_since = INFINITY;
    autosave->interval =
        has_failed ? fmin(2 * autosave->interval, longest_retry_interval) : record_interval;
    autosave->next_record = (has_failed ? oct_seconds() : started) + autosave->interval;
    if (!has_failed)
        problem = (oct_error){0};
    if (strcmp(problem.message, autosave->problem.message) != 0)
        oct_wake(autosave->wakeup);
    autosave->problem = problem;
}

static void compact(oct_autosave *autosave) {
    autosave->should_compact = false;
    oct_mutex_unlock(&autosave->lock);
    oct_journal_writer_compact(&autosave->writer);
    oct_mutex_lock(&autosave->lock);
}

static void run(void *user) {
    oct_autosave *autosave = user;
    oct_mutex_lock(&autosave->lock);
    while (!autosave->is_ending) {
        const double wait = autosave->is_unneeded ? 0 : autosave->next_record - oct_seconds();
        if (autosave->should_compact)
            compact(autosave);
        else if (autosave->is_recorded)
            oct_condition_wait(&autosave->changed, &autosave->lock);
        else if (wait > 0)
            oct_condition_wait_until(&autosave->changed, &autosave->lock, oct_seconds() + wait);
        else
            record(autosave);
    }
    if (!autosave->is_recorded)
        record(autosave);
    oct_mutex_unlock(&autosave->lock);
}

// ---- For its owner

oct_autosave *oct_autosave_create(oct_wakeup wakeup, oct_error *error) {
    oct_autosave *autosave = calloc(1, sizeof *autosave);
    if (!autosave) {
        oct_fail_no_memory(error);
        return NULL;
    }
    autosave->wakeup = wakeup;
    autosave->writer.wakeup = (oct_wakeup){request_compaction, autosave};
    autosave->writer.context.cancel = (oct_cancel_callback){is_unneeded, autosave};
    autosave->is_recorded = true;
    autosave->interval = record_interval;
    autosave->waiting_since = autosave->recording_since = INFINITY;
    if (oct_thread_start(&autosave->thread, run, autosave, error))
        return autosave;
    free(autosave);
    return NULL;
}

void oct_autosave_destroy(oct_autosave *autosave) {
    if (!autosave)
        return;
    oct_mutex_lock(&autosave->lock);
    autosave->is_ending = true;
    oct_condition_notify(&autosave->changed);
    oct_mutex_unlock(&autosave->lock);
    oct_thread_join(autosave->thread);
    oct_journal_writer_close(&autosave->writer);
    oct_shared_scene_release(autosave->scene);
    free(autosave);
}

void oct_autosave_set_scene(oct_autosave *autosave, oct_shared_scene *scene,
                            oct_journal_base *base) {
    oct_mutex_lock(&autosave->lock);
    if (base) {
        // A recovered scene that was replaced before its first record.
        oct_journal_file_remove(&autosave->base.journal);
        oct_journal_base_clear(&autosave->base);
        autosave->base = *base;
        *base = (oct_journal_base){0};
    }
    if (base || scene != autosave->scene) {
        if (base || !scene)
            autosave->is_unneeded = true;
        autosave->is_recorded = false;
        autosave->waiting_since = scene ? fmin(autosave->waiting_since, oct_seconds()) : INFINITY;
        oct_condition_notify(&autosave->changed);
    }
    oct_shared_scene *before = autosave->scene;
    autosave->scene = scene;
    oct_mutex_unlock(&autosave->lock);
    oct_shared_scene_release(before);
}

double oct_autosave_lag(oct_autosave *autosave) {
    oct_mutex_lock(&autosave->lock);
    const double since = fmin(autosave->waiting_since, autosave->recording_since);
    oct_mutex_unlock(&autosave->lock);
    return fmax(0, oct_seconds() - since);
}

oct_error oct_autosave_problem(oct_autosave *autosave) {
    oct_mutex_lock(&autosave->lock);
    const oct_error problem = autosave->problem;
    oct_mutex_unlock(&autosave->lock);
    return problem;
}
