#include "app/editor/command_queue.h"

#include "app/editor/state.h"
#include "os/clock.h"

#include <stdio.h>

// How long one call holds up the interface before it leaves the work to its task.
static const double patience_seconds = 0.05;

oct_work *oct_work_create(oct_editor *editor, const oct_work_kind *kind, const char *name,
                          const void *data, size_t data_bytes) {
    oct_work *work = calloc(1, sizeof *work + data_bytes);
    if (!work) {
        oct_editor_say(editor, true, "%s: out of memory", name);
        return NULL;
    }
    work->kind = kind;
    work->trail = &editor->trail;
    work->data = work->storage;
    work->settings = oct_settings_checked(&editor->settings, &editor->present->scene);
    work->state = OCT_TASK_CANCELLED;
    snprintf(work->name, sizeof work->name, "%s", name);
    if (data)
        memcpy(work->data, data, data_bytes);
    return work;
}

static void end(oct_editor *editor, oct_work *work) {
    if (work->state == OCT_TASK_FAILED)
        oct_editor_say(editor, true, "%s: %s", work->name, work->error.message);
    oct_floating_trail_add(&editor->trail, work->move);
    if (work->kind->end)
        work->kind->end(editor, work);
    oct_held_scene_release(work->result);
    free(work);
}

static bool run(oct_task *task, void *user, oct_error *error) {
    (void)error;
    oct_work *work = user;
    work->context = oct_task_context(task);
    work->steps = oct_steps_start(work->scene->voxels.pool, &work->context, &work->error);
    work->kind->run(work);
    return work->steps.ok;
}

static oct_work *take_first(oct_command_queue *line) {
    oct_work *work = line->first;
    line->first = work->next;
    if (!line->first)
        line->last = NULL;
    return work;
}

// The work counts as running from here to its end, so what its callbacks ask for waits in line.
static void start_next(oct_editor *editor) {
    oct_command_queue *line = &editor->line;
    oct_work *work = line->running = take_first(line);
    work->state = OCT_TASK_DONE;
    const oct_held_scene *source = work->kind->begin(editor, work);
    if (!source)
        return;
    work->result = oct_held_scene_copy(source, &work->error);
    if (work->result) {
        work->scene = &work->result->scene;
        const oct_task_desc desc = {work->name, run, work, editor->waker};
        line->task = oct_task_start(&desc, &work->error);
    }
    if (!line->task)
        work->state = OCT_TASK_FAILED;
}

static void end_running(oct_editor *editor) {
    oct_task_destroy(editor->line.task);
    editor->line.task = NULL;
    end(editor, editor->line.running);
    editor->line.running = NULL;
}

// A task that was already slow is waited for only if `is_patient`.
static void advance(oct_editor *editor, bool is_patient) {
    oct_command_queue *line = &editor->line;
    if (line->running && !line->task)
        return; // called from one of its callbacks
    const double until = is_patient ? INFINITY : oct_seconds() + patience_seconds;
    while (line->running || line->first) {
        const bool is_new = !line->running;
        if (is_new)
            start_next(editor);
        if (line->task) {
            const oct_task_state state =
                oct_task_wait(line->task, is_new || is_patient ? until - oct_seconds() : 0);
            if (state == OCT_TASK_RUNNING)
                return;
            // The user has asked for the scene to stay, however late.
            line->running->state = oct_task_should_stop(line->task) ? OCT_TASK_CANCELLED : state;
        }
        end_running(editor);
    }
}

void oct_work_submit(oct_editor *editor, oct_work *work) {
    if (!work)
        return;
    oct_command_queue *line = &editor->line;
    *(line->last ? &line->last->next : &line->first) = work;
    line->last = work;
    advance(editor, false);
}

void oct_work_drop_all(oct_editor *editor) {
    oct_command_queue *line = &editor->line;
    while (line->running || line->first) {
        if (!line->running)
            line->running = take_first(line);
        oct_task_destroy(line->task);
        line->task = NULL;
        line->running->state = OCT_TASK_CANCELLED;
        end_running(editor);
    }
}

void oct_editor_update(oct_editor *editor) {
    oct_editor_show(editor, editor->present);
    advance(editor, false);
}

void oct_editor_wait(oct_editor *editor) {
    oct_editor_show(editor, editor->present);
    advance(editor, true);
}

const oct_task *oct_editor_task(const oct_editor *editor) {
    return editor->line.task;
}

void oct_editor_cancel(oct_editor *editor) {
    if (!editor->line.task)
        return;
    oct_task_cancel(editor->line.task);
    oct_editor_say(editor, false, "%s: cancelled", editor->line.running->name);
}
