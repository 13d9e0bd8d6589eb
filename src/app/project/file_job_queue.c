#include "app/project/file_job_queue.h"

#include "os/path.h"

#include <math.h>
#include <string.h>

static void warn(oct_project *project, const char *message) {
    oct_notes_add(&project->warnings, message);
    oct_warn(&project->script.context, "%s", message);
}

static void pass_on_notes(oct_project *project, oct_file_job *job) {
    for (size_t i = 0; i < job->notes.count; i++)
        warn(project, job->notes.items[i]);
    oct_notes_clear(&job->notes);
}

// A failure waits until it can be shown.
static bool has_ended(const oct_project *project, oct_file_job *job, oct_task_state *state) {
    if (!job || !job->has_started)
        return false;
    *state = oct_file_job_poll(job);
    return *state != OCT_TASK_RUNNING && !(*state == OCT_TASK_FAILED && project->asker.is_open);
}

static void tell_success(oct_project *project, const oct_file_job *job, const char *deed) {
    const char *name = oct_origin_name(&job->origin), *path = job->origin.path;
    const char *note = job->notes.count == 1 ? job->notes.items[0] : "";
    const size_t length = strlen(path);
    // A lone warning about the file can be told in place.
    if (strncmp(note, path, length) == 0 && note[length] == ':')
        oct_editor_say(project->editor, false, "%s %s%s", deed, name, note + length);
    else if (job->notes.count > 0)
        oct_editor_say(project->editor, false, "%s %s. See the warnings on the left", deed, name);
    else
        oct_editor_say(project->editor, false, "%s %s", deed, name);
}

static void tell_outcome(oct_project *project, oct_file_job *job, oct_task_state state,
                         const char *deed) {
    if (state == OCT_TASK_FAILED)
        oct_ask_failure(&project->asker, job->kind, job->error.message);
    else if (state == OCT_TASK_CANCELLED)
        oct_editor_say(project->editor, false, "Cancelled");
    else
        tell_success(project, job, deed);
    pass_on_notes(project, job);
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
        tell_outcome(project, project->imports, state, "Imported");
        drop_first(&project->imports);
    }
}

static void finish_write(oct_project *project, oct_task_state state) {
    oct_file_job *job = project->writes;
    if (state == OCT_TASK_DONE && job->kind == OCT_JOB_SAVE) {
        oct_dirty_state_start_from(
            &project->ledger,
            &(oct_journal_base){.scene = oct_held_scene_retain(job->scene), .origin = job->origin});
        oct_settings_add_recent_file(project->settings, job->origin.path);
    }
    tell_outcome(project, job, state, job->kind == OCT_JOB_SAVE ? "Saved" : "Exported");
    drop_first(&project->writes);
    if (state != OCT_TASK_DONE)
        oct_file_job_queue_drop_departure(project);
}

// A write waits for the edits that were made before it was asked for.
static void advance_writes(oct_project *project, bool may_wait) {
    while (project->writes) {
        oct_file_job *job = project->writes;
        if (!job->has_started && !(may_wait && oct_editor_task(project->editor))) {
            job->scene = oct_editor_hold(project->editor);
            oct_file_job_start(job, project->editor, project->waker);
        }
        if (!may_wait && job->task) {
            oct_task_wait(job->task, INFINITY);
            oct_asker_close(&project->asker);
        }
        oct_task_state state;
        if (!has_ended(project, job, &state))
            return;
        finish_write(project, state);
    }
}

// ---- Leaving the scene

void oct_file_job_queue_drop_departure(oct_project *project) {
    oct_file_job_drop(project->departure.job);
    project->departure = (oct_departure){0};
}

static bool may_leave(oct_project *project) {
    const oct_departure *departure = &project->departure;
    if ((!project->ledger.is_modified && !oct_editor_task(project->editor)) ||
        (departure->has_consent && departure->change_count == project->ledger.change_count))
        return true;
    (departure->is_reload ? oct_ask_revert : oct_ask_save_changes)(&project->asker,
                                                                   &project->ledger.origin);
    return false;
}

static bool may_quit(oct_project *project) {
    if (!project->is_rendering || project->departure.may_stop_rendering)
        return may_leave(project);
    oct_ask_stop_rendering(&project->asker);
    return false;
}

static bool install(oct_project *project, oct_file_job *job) {
    oct_scene *loaded = job->loaded;
    job->loaded = NULL;
    if (!oct_editor_adopt(project->editor, loaded, &job->error))
        return false;
    const char *path = job->origin.path;
    project->scene_serial++;
    project->is_reloaded = path[0] && strcmp(path, project->ledger.origin.path) == 0;
    oct_journal_base footing = {.scene = oct_editor_hold(project->editor), .origin = job->origin};
    if (job->kind == OCT_JOB_RECOVER) {
        oct_claim *claim = &job->claims.items[0];
        footing.journal = claim->file;
        footing.journal_bytes = claim->summary.whole_bytes;
        claim->file = (oct_journal_file){0};
    } else if (job->origin.stamp.size > 0) {
        oct_settings_add_recent_file(project->settings, path);
    }
    oct_dirty_state_start_from(&project->ledger, &footing);
    return true;
}

static void finish_departure(oct_project *project, oct_task_state state) {
    oct_file_job *job = project->departure.job;
    const char *path = job->origin.path;
    if (state == OCT_TASK_DONE && !install(project, job))
        state = OCT_TASK_FAILED;
    if (state == OCT_TASK_FAILED && oct_path_info(path).kind == OCT_FILE_MISSING &&
        oct_settings_recent_file(project->settings, 0))
        oct_settings_remove_recent_file(project->settings, path);
    if (state == OCT_TASK_FAILED && project->departure.is_first) {
        pass_on_notes(project, job);
        project->start_error = job->error;
        project->has_quit = true;
    } else if (job->kind == OCT_JOB_RECOVER) {
        tell_outcome(project, job, state, "Recovered");
    } else if (path[0] || state != OCT_TASK_DONE) {
        tell_outcome(project, job, state, "Opened");
    }
    oct_file_job_queue_drop_departure(project);
}

static void advance_departure(oct_project *project) {
    oct_file_job *job = project->departure.job;
    if (project->departure.is_quit && may_quit(project)) {
        oct_dirty_state_discard(&project->ledger);
        project->has_quit = true;
    }
    if (job && !job->has_started && may_leave(project)) {
        oct_file_job_start(job, project->editor, project->waker);
        if (job->task && job->kind == OCT_JOB_OPEN && !job->origin.path[0])
            oct_task_wait(job->task, INFINITY); // an empty scene
    }
    // The user may have gone on editing while it was read.
    oct_task_state state;
    if (has_ended(project, job, &state) && (state != OCT_TASK_DONE || may_leave(project)))
        finish_departure(project, state);
}

// ---- The work of dead editors

void oct_file_job_queue_drop_survey(oct_project *project) {
    oct_file_job_drop(project->survey);
    project->survey = NULL;
}

static void start_survey(oct_project *project) {
    oct_journal_file files[OCT_MAX_CLAIMS];
    const int count = oct_journal_files_claim(files);
    if (count == 0 && project->must_report_survey)
        oct_editor_say(project->editor, false, "There is no unsaved work to recover");
    oct_file_job *job =
        count > 0 ? oct_file_job_queue_add(project, OCT_JOB_SURVEY, "", NULL) : NULL;
    for (int i = 0; i < count; i++)
        if (!job || !OCT_LIST_ADD(&job->claims, (oct_claim){.file = files[i]}))
            oct_journal_file_close(&files[i]);
    if (job && job->claims.count > 0)
        oct_file_job_start(job, project->editor, project->waker);
    else
        oct_file_job_queue_drop_survey(project);
}

static void advance_survey(oct_project *project) {
    if (project->wants_survey && !project->survey)
        start_survey(project);
    project->wants_survey = false;
    oct_task_state state;
    if (!has_ended(project, project->survey, &state))
        return;
    if (state == OCT_TASK_DONE) {
        oct_ask_recover(&project->asker, &project->survey->claims);
    } else {
        tell_outcome(project, project->survey, state, "");
        oct_file_job_queue_drop_survey(project);
    }
}

static void watch_keeper(oct_project *project) {
    const oct_error problem = oct_autosave_problem(project->ledger.keeper);
    if (problem.message[0] && strcmp(problem.message, project->recovery_problem.message) != 0) {
        oct_error told = problem;
        oct_fail_in(&told, "edits are not being kept for recovery");
        warn(project, told.message);
    }
    project->recovery_problem = problem;
}

// ---- The agenda

oct_file_job *oct_file_job_queue_add(oct_project *project, oct_file_job_kind kind, const char *path,
                                     const oct_mesh_options *mesh) {
    oct_file_job *job = oct_file_job_create(kind, path, &project->script);
    if (!job) {
        oct_ask_failure(&project->asker, kind, "out of memory");
        return NULL;
    }
    job->options.mesh = mesh ? *mesh : (oct_mesh_options){.threads = project->script.mesh.threads};
    oct_file_job **place = kind == OCT_JOB_IMPORT ? &project->imports : &project->writes;
    if (kind == OCT_JOB_SURVEY) {
        place = &project->survey;
    } else if (kind == OCT_JOB_OPEN || kind == OCT_JOB_RECOVER) {
        oct_file_job_queue_drop_departure(project);
        place = &project->departure.job;
    }
    while (*place)
        place = &(*place)->next;
    *place = job;
    if (kind == OCT_JOB_IMPORT)
        oct_file_job_start(job, project->editor, project->waker);
    return job;
}

void oct_file_job_queue_advance(oct_project *project) {
    if (project->has_quit)
        return;
    oct_dirty_state_update(&project->ledger);
    watch_keeper(project);
    advance_imports(project);
    advance_writes(project, true);
    // These may have to wait below, but no longer count as running.
    if (project->departure.job)
        oct_file_job_poll(project->departure.job);
    if (project->survey)
        oct_file_job_poll(project->survey);
    // Once the picture is saved, there is nothing left to ask about.
    if (project->asker.is_open && project->asker.question.kind == OCT_ASK_STOP_RENDERING &&
        !project->is_rendering)
        oct_asker_close(&project->asker);
    if (!project->asker.is_open && !project->writes)
        advance_departure(project);
    if (!project->asker.is_open && !project->departure.job && !project->departure.is_quit &&
        !project->has_quit)
        advance_survey(project);
}

static bool is_running(const oct_file_job *job) {
    return job && job->task && !job->has_ended;
}

static oct_file_job *find_running(const oct_project *project) {
    if (is_running(project->writes))
        return project->writes;
    if (is_running(project->departure.job))
        return project->departure.job;
    return is_running(project->survey) ? project->survey : NULL;
}

const oct_file_job *oct_file_job_queue_running(const oct_project *project) {
    return find_running(project);
}

// A write is seen to its end: it may already have replaced the file.
void oct_file_job_queue_cancel(oct_project *project) {
    oct_file_job *job = find_running(project);
    if (!job)
        return;
    if (job == project->writes) {
        oct_task_cancel(job->task);
        drop_all(&job->next);
    } else {
        oct_editor_say(project->editor, false, "Cancelled");
    }
    if (job == project->survey)
        oct_file_job_queue_drop_survey(project);
    else
        oct_file_job_queue_drop_departure(project);
}

void oct_file_job_queue_end(oct_project *project) {
    if (!project->has_quit)
        oct_dirty_state_update(&project->ledger);
    advance_writes(project, false);
    drop_all(&project->writes);
    drop_all(&project->imports);
    oct_file_job_queue_drop_departure(project);
    oct_file_job_queue_drop_survey(project);
}
