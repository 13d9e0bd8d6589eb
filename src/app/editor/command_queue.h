// The command queue. Edits, undo and pointer input take effect in the order of their calls.
// A quick command is over when its call returns. A slow one carries on as a task, and later ones
// wait in the queue for oct_editor_update.
#ifndef OCT_APP_EDITOR_COMMAND_QUEUE_H
#define OCT_APP_EDITOR_COMMAND_QUEUE_H

#include "app/editor/document.h"
#include "app/editor/floating.h"
#include "app/editor/task.h"
#include "edit/steps.h"

// Collects a finished command and starts those that wait. Call it each frame.
void oct_editor_update(oct_editor *editor);
// The running command's task, for its title and progress. NULL if none runs, and then none waits.
const oct_task *oct_editor_task(const oct_editor *editor);
// Cancels the running command, which leaves the scene as it was.
void oct_editor_cancel(oct_editor *editor);

// ---- For those who implement commands

typedef struct oct_command oct_command;

typedef struct oct_command_type {
    // On the interface thread, when the command reaches the front. Returns the scene that `run`
    // gets a copy of, or NULL if there is nothing to run.
    const oct_shared_scene *(*begin)(oct_editor *editor, oct_command *command);
    // On a task. It fails by clearing `steps.ok`.
    void (*run)(oct_command *command);
    // May be NULL. Called once on the interface thread, even for a command that is dropped.
    void (*end)(oct_editor *editor, oct_command *command);
} oct_command_type;

struct oct_command {
    const oct_command_type *type;
    oct_command *next;
    char name[OCT_MAX_NAME_BYTES];
    oct_tool_settings settings; // as they were when it was queued
    oct_shared_scene *result;
    oct_scene *scene;                     // the result's
    const oct_floating_history *floating; // the editor's
    oct_floating *move;                   // added to `floating` at the end
    oct_context context;
    oct_steps steps;
    oct_error error;
    const char *no_op_reason; // tells the user why it changed nothing
    oct_task_state state;     // at the end; cancelled if it never began
    void *data;               // the type's own, in `storage`
    max_align_t storage[];
};

// Copies `data`, or zeroes as many bytes if it is NULL. Out of memory, it reports that and is NULL.
oct_command *oct_command_create(oct_editor *editor, const oct_command_type *type, const char *name,
                                const void *data, size_t data_bytes);
// Takes ownership of the command, which may be NULL, and runs it at once if the queue is empty.
void oct_command_submit(oct_editor *editor, oct_command *command);
// Creates and submits.
void oct_editor_enqueue(oct_editor *editor, const oct_command_type *type, const char *name,
                        const void *data, size_t data_bytes);
// Cancels the running command and those that wait.
void oct_editor_drop_commands(oct_editor *editor);

// For `run`: whether the command has neither failed nor turned out to be a no-op.
static inline bool oct_command_is_ok(const oct_command *command) {
    return command->steps.ok && !command->no_op_reason;
}

#endif
