#include "app/editor/task.h"

#include "os/clock.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { PROGRESS_STEPS = 200, NANOSECONDS = 1000000000 };

struct oct_task {
    oct_task_desc desc;
    pthread_t thread;
    double started;
    oct_error error;
    atomic_bool is_cancelled;
    atomic_int progress; // in steps, or negative

    pthread_mutex_t lock;
    pthread_cond_t ended;
    oct_task_state state;
    void (*release)(void *user); // set once it is abandoned

    char title[];
};

static void free_task(oct_task *task) {
    if (task->release)
        task->release(task->desc.user);
    pthread_cond_destroy(&task->ended);
    pthread_mutex_destroy(&task->lock);
    free(task);
}

// Under the lock, so that no call is under way once oct_task_abandon has returned.
static void wake(const oct_task *task) {
    if (!task->release)
        oct_wake(task->desc.waker);
}

static void *run(void *argument) {
    oct_task *task = argument;
    const bool is_done = task->desc.work(task, task->desc.user, &task->error);
    const oct_task_state failure = task->is_cancelled ? OCT_TASK_CANCELLED : OCT_TASK_FAILED;

    pthread_mutex_lock(&task->lock);
    task->state = is_done ? OCT_TASK_DONE : failure;
    const bool is_abandoned = task->release != NULL;
    wake(task);
    pthread_cond_signal(&task->ended);
    pthread_mutex_unlock(&task->lock);
    if (is_abandoned)
        free_task(task);
    return NULL;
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
    task->started = oct_seconds();
    task->progress = -1;
    pthread_mutex_init(&task->lock, NULL);
    pthread_cond_init(&task->ended, NULL);
    const int code = pthread_create(&task->thread, NULL, run, task);
    if (code == 0)
        return task;
    free_task(task);
    oct_fail(error, OCTRAY_BAD_ARGUMENT, "cannot start a thread: %s", strerror(code));
    return NULL;
}

void oct_task_destroy(oct_task *task) {
    if (!task)
        return;
    oct_task_cancel(task);
    pthread_join(task->thread, NULL);
    free_task(task);
}

void oct_task_abandon(oct_task *task, void (*release)(void *user)) {
    if (!task)
        return;
    oct_task_cancel(task);
    const pthread_t thread = task->thread;
    pthread_mutex_lock(&task->lock);
    task->release = release;
    const bool is_running = task->state == OCT_TASK_RUNNING;
    pthread_mutex_unlock(&task->lock);
    if (is_running)
        pthread_detach(thread);
    else
        oct_task_destroy(task);
}

static struct timespec time_after(double seconds) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    const long long nanoseconds = time.tv_nsec + llround(fmin(seconds, 1e9) * NANOSECONDS);
    return (struct timespec){time.tv_sec + nanoseconds / NANOSECONDS, nanoseconds % NANOSECONDS};
}

oct_task_state oct_task_wait(oct_task *task, double seconds) {
    const struct timespec until = time_after(fmax(seconds, 0));
    pthread_mutex_lock(&task->lock);
    for (bool has_time = seconds > 0; has_time && task->state == OCT_TASK_RUNNING;)
        has_time = pthread_cond_clockwait(&task->ended, &task->lock, CLOCK_MONOTONIC, &until) == 0;
    const oct_task_state state = task->state;
    pthread_mutex_unlock(&task->lock);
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

void oct_task_set_progress(oct_task *task, double progress) {
    const int steps = progress >= 0 ? (int)(fmin(progress, 1) * PROGRESS_STEPS) : -1;
    if (atomic_exchange(&task->progress, steps) == steps)
        return;
    pthread_mutex_lock(&task->lock);
    wake(task);
    pthread_mutex_unlock(&task->lock);
}

void oct_task_cancel(oct_task *task) {
    task->is_cancelled = true;
}

bool oct_task_should_stop(const oct_task *task) {
    return task->is_cancelled;
}

static bool is_cancel_requested(void *task) {
    return oct_task_should_stop(task);
}

static void report_progress(void *task, double done, double total) {
    oct_task_set_progress(task, total > 0 ? done / total : OCT_PROGRESS_UNKNOWN);
}

oct_context oct_task_context(oct_task *task) {
    return (oct_context){.cancel = {is_cancel_requested, task},
                         .progress = {report_progress, task}};
}
