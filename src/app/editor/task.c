#include "app/editor/task.h"

#include "os/clock.h"
#include "os/thread.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { PROGRESS_STEPS = 200 };

struct oct_task {
    oct_task_desc desc;
    oct_context context;
    oct_thread thread;
    double started;
    oct_error error;
    atomic_bool is_cancelled;
    atomic_int progress; // in steps, or negative

    oct_mutex lock;
    oct_condition ended;
    oct_task_state state;
    void (*release)(void *user); // set once it is abandoned

    char title[];
};

static void free_task(oct_task *task) {
    if (task->release)
        task->release(task->desc.user);
    free(task);
}

// Under the lock, so that no call is under way once oct_task_abandon has returned.
static void wake(const oct_task *task) {
    if (!task->release)
        oct_wake(task->desc.wakeup);
}

static bool is_cancel_requested(void *task) {
    return oct_task_is_cancelled(task);
}

static void report_progress(void *user, double done, double total) {
    oct_task *task = user;
    const double progress = total > 0 ? done / total : OCT_PROGRESS_UNKNOWN;
    const int steps = progress >= 0 ? (int)(fmin(progress, 1) * PROGRESS_STEPS) : -1;
    if (atomic_exchange(&task->progress, steps) == steps)
        return;
    oct_mutex_lock(&task->lock);
    wake(task);
    oct_mutex_unlock(&task->lock);
}

static void run(void *argument) {
    oct_task *task = argument;
    const bool is_done = task->desc.run(task->desc.user, &task->context, &task->error);
    const oct_task_state failure = task->is_cancelled ? OCT_TASK_CANCELLED : OCT_TASK_FAILED;

    oct_mutex_lock(&task->lock);
    task->state = is_done ? OCT_TASK_DONE : failure;
    const bool is_abandoned = task->release != NULL;
    wake(task);
    oct_condition_notify(&task->ended);
    oct_mutex_unlock(&task->lock);
    if (is_abandoned)
        free_task(task);
}

oct_task *oct_task_start(const oct_task_desc *desc, oct_error *error) {
    const size_t title_bytes = strlen(desc->title) + 1;
    oct_task *task = calloc(1, sizeof *task + title_bytes);
    if (!task) {
        oct_fail_no_memory(error);
        return NULL;
    }
    memcpy(task->title, desc->title, title_bytes);
    task->desc = *desc;
    task->context =
        (oct_context){.cancel = {is_cancel_requested, task}, .progress = {report_progress, task}};
    task->started = oct_seconds();
    task->progress = -1;
    if (oct_thread_start(&task->thread, run, task, error))
        return task;
    free_task(task);
    return NULL;
}

void oct_task_destroy(oct_task *task) {
    if (!task)
        return;
    oct_task_cancel(task);
    oct_thread_join(task->thread);
    free_task(task);
}

void oct_task_abandon(oct_task *task, void (*release)(void *user)) {
    if (!task)
        return;
    oct_task_cancel(task);
    const oct_thread thread = task->thread;
    oct_mutex_lock(&task->lock);
    task->release = release;
    const bool is_running = task->state == OCT_TASK_RUNNING;
    oct_mutex_unlock(&task->lock);
    if (is_running)
        oct_thread_detach(thread);
    else
        oct_task_destroy(task);
}

oct_task_state oct_task_wait(oct_task *task, double seconds) {
    const double deadline = oct_seconds() + seconds;
    oct_mutex_lock(&task->lock);
    for (bool has_time = seconds > 0; has_time && task->state == OCT_TASK_RUNNING;)
        has_time = oct_condition_wait_until(&task->ended, &task->lock, deadline);
    const oct_task_state state = task->state;
    oct_mutex_unlock(&task->lock);
    return state;
}

oct_task_state oct_task_poll(oct_task *task) {
    return oct_task_wait(task, 0);
}

const oct_error *oct_task_error(const oct_task *task) {
    return &task->error;
}

const char *oct_task_title(const oct_task *task) {
    return task->title;
}

double oct_task_seconds(const oct_task *task) {
    return oct_seconds() - task->started;
}

double oct_task_progress(const oct_task *task) {
    const int steps = task->progress;
    return steps < 0 ? OCT_PROGRESS_UNKNOWN : (double)steps / PROGRESS_STEPS;
}

void oct_task_cancel(oct_task *task) {
    task->is_cancelled = true;
}

bool oct_task_is_cancelled(const oct_task *task) {
    return task->is_cancelled;
}
