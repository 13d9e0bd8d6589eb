// A background task: one function on a thread of its own, which reports progress and can be
// cancelled.
#ifndef OCT_APP_EDITOR_TASK_H
#define OCT_APP_EDITOR_TASK_H

#include "base/context.h"

// Tells the interface thread that there is something to collect. `wake`, which may be NULL, runs on
// the background thread, and must neither block nor call into the editor.
typedef struct oct_wakeup {
    void (*wake)(void *user);
    void *user;
} oct_wakeup;

static inline void oct_wake(oct_wakeup wakeup) {
    if (wakeup.wake)
        wakeup.wake(wakeup.user);
}

typedef struct oct_task oct_task;

typedef struct oct_task_desc {
    const char *title; // copied
    // Runs on the new thread. The context has the task's cancel and progress, and lasts as long as
    // the task.
    bool (*run)(void *user, const oct_context *context, oct_error *error);
    void *user;
    oct_wakeup wakeup; // called when the progress changes, and at the end. May be zeroed
} oct_task_desc;

typedef enum oct_task_state {
    OCT_TASK_RUNNING,
    OCT_TASK_DONE, // perhaps in spite of a late cancel
    OCT_TASK_FAILED,
    OCT_TASK_CANCELLED, // it failed after it was asked to stop
} oct_task_state;

#define OCT_PROGRESS_UNKNOWN (-1.0)

// ---- For the thread that owns the task

// NULL on failure.
oct_task *oct_task_start(const oct_task_desc *desc, oct_error *error);
// Cancels it, and waits for `run` to return. Accepts NULL.
void oct_task_destroy(oct_task *task);
// The same, without waiting and with no further wake-up. Once `run` has returned, `release` gets
// the task's `user`, on either thread.
void oct_task_abandon(oct_task *task, void (*release)(void *user));

// Once it is not running, all that `run` wrote may be read.
oct_task_state oct_task_poll(oct_task *task);
// The same, after waiting for the end for up to `seconds`, which may be INFINITY.
oct_task_state oct_task_wait(oct_task *task, double seconds);
// Why it failed.
const oct_error *oct_task_error(const oct_task *task);

// ---- For any thread

const char *oct_task_title(const oct_task *task);
// Since it started. Show progress only after a moment, so that short work does not flicker.
double oct_task_seconds(const oct_task *task);
// From 0 to 1, or OCT_PROGRESS_UNKNOWN, as it is at first.
double oct_task_progress(const oct_task *task);
void oct_task_cancel(oct_task *task);
bool oct_task_is_cancelled(const oct_task *task);

#endif
