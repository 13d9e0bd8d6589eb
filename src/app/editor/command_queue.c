#include "app/editor/command_queue.h"

#include "app/editor/state.h"
#include "os/clock.h"

#include <stdio.h>

// How long one call may block the interface before it leaves a command to its task.
static const double max_block_seconds = 0.05;

oct_command *oct_command_create(oct_editor *editor, const oct_command_type *type, const char *name,
                                const void *data, size_t data_bytes) {
    oct_command *command = calloc(1, sizeof *command + data_bytes);
    if (!command) {
        oct_editor_notify(editor, true, "%s: out of memory", name);
        return NULL;
    }
    command->type = type;
    command->floating = &editor->floating;
    command->data = command->storage;
    command->settings = oct_editor_clamped_settings(editor);
    command->state = OCT_TASK_CANCELLED;
    snprintf(command->name, sizeof command->name, "%s", name);
    if (data)
        memcpy(command->data, data, data_bytes);
    return command;
}

static bool run(void *user, const oct_context *context, oct_error *error) {
    (void)error;
    oct_command *command = user;
    command->context = *context;
    command->steps =
        oct_steps_start(command->scene->voxels.pool, &command->context, &command->error);
    command->type->run(command);
    return command->steps.ok;
}

static oct_command *dequeue(oct_command_queue *queue) {
    oct_command *command = queue->first;
    queue->first = command->next;
    if (!queue->first)
        queue->last = NULL;
    return command;
}

// The command counts as running until its `end` returns, so what its callbacks submit is queued.
static void start_next(oct_editor *editor) {
    oct_command_queue *queue = &editor->queue;
    oct_command *command = queue->running = dequeue(queue);
    command->state = OCT_TASK_DONE;
    const oct_shared_scene *source = command->type->begin(editor, command);
    if (!source)
        return;
    command->result = oct_shared_scene_copy(&source->scene, &command->error);
    if (command->result) {
        command->scene = &command->result->scene;
        const oct_task_desc desc = {command->name, run, command, editor->wakeup};
        queue->task = oct_task_start(&desc, &command->error);
    }
    if (!queue->task)
        command->state = OCT_TASK_FAILED;
}

static void end_running(oct_editor *editor) {
    oct_command *command = editor->queue.running;
    oct_task_destroy(editor->queue.task);
    editor->queue.task = NULL;
    if (command->state == OCT_TASK_FAILED)
        oct_editor_notify(editor, true, "%s: %s", command->name, command->error.message);
    oct_floating_history_add(&editor->floating, command->move);
    if (command->type->end)
        command->type->end(editor, command);
    oct_shared_scene_release(command->result);
    free(command);
    editor->queue.running = NULL;
}

// Waits briefly for a task that it starts, and only polls one that was already running.
static void advance(oct_editor *editor) {
    oct_command_queue *queue = &editor->queue;
    if (queue->running && !queue->task)
        return; // called from one of its callbacks
    const double deadline = oct_seconds() + max_block_seconds;
    while (queue->running || queue->first) {
        const bool is_new = !queue->running;
        if (is_new)
            start_next(editor);
        if (queue->task) {
            const oct_task_state state =
                oct_task_wait(queue->task, is_new ? deadline - oct_seconds() : 0);
            if (state == OCT_TASK_RUNNING)
                return;
            // A cancel discards the result even if the task finished first.
            queue->running->state = oct_task_is_cancelled(queue->task) ? OCT_TASK_CANCELLED : state;
        }
        end_running(editor);
    }
}

void oct_command_submit(oct_editor *editor, oct_command *command) {
    if (!command)
        return;
    oct_command_queue *queue = &editor->queue;
    *(queue->last ? &queue->last->next : &queue->first) = command;
    queue->last = command;
    advance(editor);
}

void oct_editor_enqueue(oct_editor *editor, const oct_command_type *type, const char *name,
                        const void *data, size_t data_bytes) {
    oct_command_submit(editor, oct_command_create(editor, type, name, data, data_bytes));
}

void oct_editor_drop_commands(oct_editor *editor) {
    oct_command_queue *queue = &editor->queue;
    while (queue->running || queue->first) {
        if (!queue->running)
            queue->running = dequeue(queue);
        queue->running->state = OCT_TASK_CANCELLED;
        end_running(editor);
    }
}

void oct_editor_update(oct_editor *editor) {
    oct_editor_preview(editor, editor->current);
    advance(editor);
}

const oct_task *oct_editor_task(const oct_editor *editor) {
    return editor->queue.task;
}

void oct_editor_cancel(oct_editor *editor) {
    if (!editor->queue.task)
        return;
    oct_task_cancel(editor->queue.task);
    oct_editor_notify(editor, false, "%s: cancelled", editor->queue.running->name);
}
