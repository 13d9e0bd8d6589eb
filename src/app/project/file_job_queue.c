#include "app/project/file_job_queue.h"

#include "os/path.h"

#include <math.h>
#include <string.h>

static void warn(oct_project *project, const char *message) {
    oct_string_list_add(&project->warnings, message);
    oct_warn(&project->script.context, "%s", message);
}

static void pass_on_warnings(oct_project *project, oct_file_job *job) {
    for (size_t i = 0; i < job->warnings.count; i++)
        warn(project, job->warnings.items[i]);
    oct_string_list_clear(&job->warnings);
}

// A failed job counts as ended only once no other question is open, so its failure can be shown.
static bool has_ended(const oct_project *project, oct_file_job *job, oct_task_state *state) {
    if (!job || !job->has_started)
        return false;
    *state = oct_file_job_poll(job);
    return *state != OCT_TASK_RUNNING && !(*state == OCT_TASK_FAILED && project->prompt.is_open);
}

static void report_success(oct_project *project, const oct_file_job *job, const char *past_verb) {
    const char *name = oct_origin_name(&job->origin), *path = job->origin.path;
    const char *warning = job->warnings.count == 1 ? job->warnings.items[0] : "";
    const size_t length = strlen(path);
    // A single warning about the file fits in the status message.
    if (strncmp(warning, path, length) == 0 && warning[length] == ':')
        oct_editor_notify(project->editor, false, "%s %s%s", past_verb, name, warning + length);
    else if (job->warnings.count > 0)
        oct_editor_notify(project->editor, false, "%s %s. See the warnings on the left", past_verb,
                          name);
    else
        oct_editor_notify(project->editor, false, "%s %s", past_verb, name);
}

static void report_outcome(oct_project *project, oct_file_job *job, oct_task_state state,
                           const char *past_verb) {
    if (state == OCT_TASK_FAILED)
        oct_ask_failure(&project->prompt, job->kind, job->error.message);
    else if (state == OCT_TASK_CANCELLED)
        oct_editor_notify(project->editor, false, "Cancelled");
    else
        report_success(project, job, past_verb);
    pass_on_warnings(project, job);
}

static void drop_first(oct_file_job **list) {
    oct_file_job *job = *list;
    *list = job->next;
    oct_file_job_drop(job);
}

static void drop_all(oct_file_job **list) {
    while (*list)
        drop_first(list);
}

// ---- Imports and writes

static void advance_imports(oct_project *project) {
    for (oct_task_state state; has_ended(project, project->imports, &state);) {
        if (state == OCT_TASK_DONE) {
            project->import_serial++;
            project->imported = project->imports->bounds;
        }
        report_outcome(project, project->imports, state, "Imported");
        drop_first(&project->imports);
    }
}

static void finish_write(oct_project *project, oct_task_state state) {
    oct_file_job *job = project->writes;
    if (state == OCT_TASK_DONE && job->kind == OCT_JOB_SAVE) {
        oct_dirty_state_start_from(&project->dirty,
                                   &(oct_journal_base){.scene = oct_shared_scene_retain(job->scene),
                                                       .origin = job->origin});
        oct_settings_add_recent_file(project->settings, job->origin.path);
    }
    report_outcome(project, job, state, job->kind == OCT_JOB_SAVE ? "Saved" : "Exported");
    drop_first(&project->writes);
    if (state != OCT_TASK_DONE)
        oct_file_job_queue_drop_close(project);
}

// A write first waits for the edits that were queued before it, unless the project is ending.
static void advance_writes(oct_project *project, bool may_defer) {
    while (project->writes) {
        oct_file_job *job = project->writes;
        if (!job->has_started && !(may_defer && oct_editor_task(project->editor))) {
            job->scene = oct_editor_retain_scene(project->editor);
            oct_file_job_start(job, project->editor, project->wakeup);
        }
        if (!may_defer && job->task) {
            oct_task_wait(job->task, INFINITY);
            oct_prompt_close(&project->prompt);
        }
        oct_task_state state;
        if (!has_ended(project, job, &state))
            return;
        finish_write(project, state);
    }
}

// ---- Closing the scene

void oct_file_job_queue_drop_close(oct_project *project) {
    oct_file_job_drop(project->closing.job);
    project->closing = (oct_close_request){0};
}

static bool may_close(oct_project *project) {
    const oct_close_request *closing = &project->closing;
    if ((!project->dirty.is_modified && !oct_editor_task(project->editor)) ||
        (closing->has_consent && closing->change_count == project->dirty.change_count))
        return true;
    (closing->is_reload ? oct_ask_revert : oct_ask_save_changes)(&project->prompt,
                                                                 &project->dirty.origin);
    return false;
}

static bool may_quit(oct_project *project) {
    if (!project->is_rendering || project->closing.may_stop_rendering)
        return may_close(project);
    oct_ask_stop_rendering(&project->prompt);
    return false;
}

static bool install(oct_project *project, oct_file_job *job) {
    oct_scene *loaded = job->loaded;
    job->loaded = NULL;
    if (!oct_editor_adopt(project->editor, loaded, &job->error))
        return false;
    const char *path = job->origin.path;
    project->scene_serial++;
    project->is_reloaded = path[0] && strcmp(path, project->dirty.origin.path) == 0;
    oct_journal_base base = {.scene = oct_editor_retain_scene(project->editor),
                             .origin = job->origin};
    if (job->kind == OCT_JOB_RECOVER) {
        oct_orphan *orphan = &job->orphans.items[0];
        base.journal = orphan->file;
        base.journal_bytes = orphan->summary.whole_bytes;
        orphan->file = (oct_journal_file){0};
    } else if (job->origin.stamp.size > 0) {
        oct_settings_add_recent_file(project->settings, path);
    }
    oct_dirty_state_start_from(&project->dirty, &base);
    return true;
}

static void finish_close(oct_project *project, oct_task_state state) {
    oct_file_job *job = project->closing.job;
    const char *path = job->origin.path;
    if (state == OCT_TASK_DONE && !install(project, job))
        state = OCT_TASK_FAILED;
    if (state == OCT_TASK_FAILED && oct_path_info(path).kind == OCT_FILE_MISSING &&
        oct_settings_recent_file(project->settings, 0))
        oct_settings_remove_recent_file(project->settings, path);
    if (state == OCT_TASK_FAILED && project->closing.is_first) {
        pass_on_warnings(project, job);
        project->start_error = job->error;
        project->has_quit = true;
    } else if (job->kind == OCT_JOB_RECOVER) {
        report_outcome(project, job, state, "Recovered");
    } else if (path[0] || state != OCT_TASK_DONE) {
        report_outcome(project, job, state, "Opened");
    }
    oct_file_job_queue_drop_close(project);
}

static void advance_close(oct_project *project) {
    oct_file_job *job = project->closing.job;
    if (project->closing.is_quit && may_quit(project)) {
        oct_autosave_set_scene(project->dirty.autosave, NULL, NULL); // removes the journal
        project->has_quit = true;
    }
    if (job && !job->has_started && may_close(project)) {
        oct_file_job_start(job, project->editor, project->wakeup);
        if (job->task && job->kind == OCT_JOB_OPEN && !job->origin.path[0])
            oct_task_wait(job->task, INFINITY); // an empty scene
    }
    // The user may have gone on editing while it was read.
    oct_task_state state;
    if (has_ended(project, job, &state) && (state != OCT_TASK_DONE || may_close(project)))
        finish_close(project, state);
}

// ---- Orphaned journals

void oct_file_job_queue_drop_scan(oct_project *project) {
    oct_file_job_drop(project->scan);
    project->scan = NULL;
}

static void end_lock_retry(oct_project *project) {
    oct_task_destroy(project->lock_retry);
    project->lock_retry = NULL;
    for (size_t i = 0; i < project->locked.count; i++)
        oct_journal_file_close(&project->locked.items[i]);
    free(project->locked.items);
    project->locked = (oct_journal_files){0};
}

static void start_scan(oct_project *project) {
    oct_journal_file files[OCT_MAX_ORPHANS];
    end_lock_retry(project);
    const int count = oct_journal_lock_orphans(files, &project->locked);
    const oct_task_desc retry = {"Waiting", oct_journal_await_orphan, &project->locked,
                                 project->wakeup};
    if (project->locked.count > 0)
        project->lock_retry = oct_task_start(&retry, &(oct_error){0});
    if (count == 0 && project->must_report_scan)
        oct_editor_notify(project->editor, false, "There is no unsaved work to recover");
    oct_file_job *job = count > 0 ? oct_file_job_queue_add(project, OCT_JOB_SCAN, "", NULL) : NULL;
    for (int i = 0; i < count; i++)
        if (!job || !OCT_LIST_ADD(&job->orphans, (oct_orphan){.file = files[i]}))
            oct_journal_file_close(&files[i]);
    if (job && job->orphans.count > 0)
        oct_file_job_start(job, project->editor, project->wakeup);
    else
        oct_file_job_queue_drop_scan(project);
}

static void advance_scan(oct_project *project) {
    // Once the user is at work here, another editor's journal is left for the next one to start.
    if (project->dirty.is_modified)
        end_lock_retry(project);
    if (project->lock_retry && !project->scan &&
        oct_task_poll(project->lock_retry) != OCT_TASK_RUNNING) {
        project->wants_scan |= oct_task_poll(project->lock_retry) == OCT_TASK_DONE;
        end_lock_retry(project);
    }
    if (project->wants_scan && !project->scan)
        start_scan(project);
    project->wants_scan = false;
    oct_task_state state;
    if (!has_ended(project, project->scan, &state))
        return;
    if (state == OCT_TASK_DONE) {
        oct_ask_recover(&project->prompt, &project->scan->orphans);
    } else {
        report_outcome(project, project->scan, state, "");
        oct_file_job_queue_drop_scan(project);
    }
}

static void report_autosave_problem(oct_project *project) {
    const oct_error problem = oct_autosave_problem(project->dirty.autosave);
    if (problem.code != OCTRAY_OK &&
        strcmp(problem.message, project->recovery_problem.message) != 0) {
        oct_error warning = problem;
        oct_fail_in(&warning, "edits are not being kept for recovery");
        warn(project, warning.message);
    }
    project->recovery_problem = problem;
}

// ---- The queue

oct_file_job *oct_file_job_queue_add(oct_project *project, oct_file_job_kind kind, const char *path,
                                     const oct_mesh_options *mesh) {
    oct_file_job *job = oct_file_job_create(kind, path, &project->script);
    if (!job) {
        oct_ask_failure(&project->prompt, kind, "out of memory");
        return NULL;
    }
    job->options.mesh = mesh ? *mesh : (oct_mesh_options){.threads = project->script.mesh.threads};
    oct_file_job **slot = kind == OCT_JOB_IMPORT ? &project->imports : &project->writes;
    if (kind == OCT_JOB_SCAN) {
        slot = &project->scan;
    } else if (kind == OCT_JOB_OPEN || kind == OCT_JOB_RECOVER) {
        oct_file_job_queue_drop_close(project);
        slot = &project->closing.job;
    }
    while (*slot)
        slot = &(*slot)->next;
    *slot = job;
    if (kind == OCT_JOB_IMPORT)
        oct_file_job_start(job, project->editor, project->wakeup);
    return job;
}

void oct_project_update(oct_project *project) {
    if (project->has_quit)
        return;
    oct_dirty_state_update(&project->dirty);
    report_autosave_problem(project);
    advance_imports(project);
    advance_writes(project, true);
    // Polled here so that they stop counting as running, even if they cannot be finished below yet.
    if (project->closing.job)
        oct_file_job_poll(project->closing.job);
    if (project->scan)
        oct_file_job_poll(project->scan);
    // Once the picture is saved, there is nothing left to ask about.
    if (project->prompt.is_open && project->prompt.question.kind == OCT_ASK_STOP_RENDERING &&
        !project->is_rendering)
        oct_prompt_close(&project->prompt);
    if (!project->prompt.is_open && !project->writes)
        advance_close(project);
    if (!project->prompt.is_open && !project->closing.job && !project->closing.is_quit &&
        !project->has_quit)
        advance_scan(project);
}

static bool is_running(const oct_file_job *job) {
    return job && job->task && job->state == OCT_TASK_RUNNING;
}

oct_file_job *oct_file_job_queue_running(const oct_project *project) {
    if (is_running(project->writes))
        return project->writes;
    if (is_running(project->closing.job))
        return project->closing.job;
    return is_running(project->scan) ? project->scan : NULL;
}

// A cancelled write stays queued until it returns: it may already have replaced the file.
static void cancel_running(oct_project *project) {
    oct_file_job *job = oct_file_job_queue_running(project);
    if (!job)
        return;
    if (job == project->writes) {
        oct_task_cancel(job->task);
        drop_all(&job->next);
    } else {
        oct_editor_notify(project->editor, false, "Cancelled");
    }
    if (job == project->scan)
        oct_file_job_queue_drop_scan(project);
    else
        oct_file_job_queue_drop_close(project);
}

void oct_project_cancel(oct_project *project) {
    cancel_running(project);
    oct_project_update(project);
}

void oct_file_job_queue_end(oct_project *project) {
    end_lock_retry(project);
    if (!project->has_quit)
        oct_dirty_state_update(&project->dirty);
    advance_writes(project, false);
    drop_all(&project->writes);
    drop_all(&project->imports);
    oct_file_job_queue_drop_close(project);
    oct_file_job_queue_drop_scan(project);
}
