// The line in which changes, undoing and pointer input wait for their turn.
#ifndef OCT_APP_EDITOR_COMMAND_QUEUE_H
#define OCT_APP_EDITOR_COMMAND_QUEUE_H

#include "app/editor/commands/floating.h"
#include "app/editor/inspect.h"
#include "app/editor/tools/tool.h"

typedef struct oct_work oct_work;

typedef struct oct_work_kind {
    // On the interface thread, when its turn comes. Returns the scene that `run` gets a copy of, or
    // NULL if there is nothing to run.
    const oct_held_scene *(*begin)(oct_editor *editor, oct_work *work);
    // On a task. It fails through the work's `steps`.
    void (*run)(oct_work *work);
    // May be NULL. Called once on the interface thread, even for work that is dropped.
    void (*end)(oct_editor *editor, oct_work *work);
} oct_work_kind;

struct oct_work {
    const oct_work_kind *kind;
    oct_work *next;
    char name[OCT_MAX_NAME_BYTES];
    oct_tool_settings settings; // as they were when it was asked for
    oct_held_scene *result;
    oct_scene *scene;                // the result's
    const oct_floating_trail *trail; // the editor's
    oct_floating *move;              // to be added to it
    oct_context context;
    oct_steps steps;
    oct_error error;
    const char *note;     // why it changed nothing
    oct_task_state state; // at the end; cancelled if it never began
    void *data;           // the kind's own, in `storage`
    max_align_t storage[];
};

typedef struct oct_command_queue {
    oct_work *first, *last; // of those that wait
    oct_work *running;
    oct_task *task;
} oct_command_queue;

// With a copy of the data, or else zeros. NULL, and a message, if there is no memory.
oct_work *oct_work_create(oct_editor *editor, const oct_work_kind *kind, const char *name,
                          const void *data, size_t data_bytes);
// Takes the work, which may be NULL, and does it at once if it can.
void oct_work_submit(oct_editor *editor, oct_work *work);
// Drops what is under way and what waits.
void oct_work_drop_all(oct_editor *editor);

// For `run`. Whether it has neither failed nor given a note.
static inline bool oct_work_goes_on(const oct_work *work) {
    return work->steps.ok && !work->note;
}

// Fails unless `is_done`, in which case `error` already says why.
static inline void oct_work_check(oct_work *work, bool is_done) {
    if (!is_done)
        work->steps.ok = false;
}

#endif
