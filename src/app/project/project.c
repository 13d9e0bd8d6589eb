#include "app/project/project.h"

#include "app/project/file_job_queue.h"
#include "app/project/paths.h"
#include "base/strings.h"
#include "io/format.h"

// ---- Requests for a file, which may first need a question

static bool is_mesh(const char *path) {
    oct_input input;
    // Only a regular file can be looked at twice.
    if (oct_stamp_of(path).size == 0 || oct_path_has_extension(path, ".lua") ||
        !oct_input_open(&input, path, &(oct_error){0}))
        return false;
    const bool matches = oct_scene_input_is_mesh(&input);
    oct_input_close(&input);
    return matches;
}

static void request_read(oct_project *project, oct_file_job_kind kind, const char *path) {
    if (is_mesh(path))
        oct_ask_mesh_options(&project->asker, kind, path, &project->script.mesh);
    else
        oct_file_job_queue_add(project, kind, path, NULL);
}

// An .obj file comes with an .mtl file.
static bool find_taken(const char *path, char taken[OCT_MAX_PATH]) {
    snprintf(taken, OCT_MAX_PATH, "%s", path);
    if (!oct_file_exists(oct_path_info(taken)) && oct_path_has_extension(path, ".obj"))
        memcpy(taken + strlen(taken) - strlen("mtl"), "mtl", sizeof "mtl");
    return oct_file_exists(oct_path_info(taken));
}

static bool is_being_saved(const oct_project *project, const char *path) {
    for (const oct_file_job *job = project->writes; job; job = job->next)
        if (job->kind == OCT_JOB_SAVE && strcmp(job->origin.path, path) == 0)
            return true;
    return false;
}

static void fail(oct_project *project, oct_file_job_kind kind, const oct_error *error) {
    if (project->departure.awaits_save)
        oct_file_job_queue_drop_departure(project);
    oct_ask_failure(&project->asker, kind, error->message);
}

static void request_write(oct_project *project, oct_file_job_kind kind, const char *path) {
    const oct_origin *origin = &project->ledger.origin;
    const bool is_own =
        kind == OCT_JOB_SAVE && origin->is_native && strcmp(path, origin->path) == 0;
    char taken[OCT_MAX_PATH];
    oct_error error;
    if (!oct_scene_check_writable(path, &error))
        fail(project, kind, &error);
    else if (!find_taken(path, taken) || (kind == OCT_JOB_SAVE && is_being_saved(project, path)) ||
             (is_own && oct_stamps_equal(origin->stamp, oct_stamp_of(path))))
        oct_file_job_queue_add(project, kind, path, NULL);
    else if (is_own)
        oct_ask_changed_on_disk(&project->asker, origin);
    else
        oct_ask_overwrite(&project->asker, kind, path, taken, origin);
}

static void request(oct_project *project, oct_file_job_kind kind, const char *name) {
    if (!name) {
        oct_ask_file(&project->asker, kind, &project->ledger.origin, project->settings);
        return;
    }
    char whole[OCT_MAX_PATH + 16], path[OCT_MAX_PATH];
    const bool lacks_extension = kind == OCT_JOB_SAVE && !oct_path_has_extension(name, ".octray");
    snprintf(whole, sizeof whole, "%s%s", name, lacks_extension ? ".octray" : "");
    oct_error error;
    if (!oct_path_resolve(path, NULL, whole, &error))
        fail(project, kind, &error);
    else if (kind == OCT_JOB_SAVE || kind == OCT_JOB_EXPORT)
        request_write(project, kind, path);
    else
        request_read(project, kind, path);
}

// A Save As that is still under way has already given the scene its new name.
static void request_save(oct_project *project) {
    const oct_origin *origin = &project->ledger.origin;
    const char *path = origin->is_native ? origin->path : NULL;
    for (const oct_file_job *job = project->writes; job; job = job->next)
        if (job->kind == OCT_JOB_SAVE)
            path = job->origin.path;
    request(project, OCT_JOB_SAVE, path);
}

// A mesh holds up the files after it until its question is answered.
static void import_dropped(oct_project *project) {
    oct_notes *paths = &project->dropped;
    while (paths->count > 0 && !project->asker.is_open) {
        char *path = paths->items[0];
        memmove((void *)paths->items, (void *)(paths->items + 1), --paths->count * sizeof path);
        request(project, OCT_JOB_IMPORT, path);
        free(path);
    }
}

// ---- Answers

static void consent(oct_project *project) {
    project->departure.has_consent = true;
    project->departure.change_count = project->ledger.change_count;
}

static void withdraw(oct_project *project) {
    const oct_question_kind kind = project->asker.question.kind;
    if (!project->asker.is_open)
        return;
    oct_notes_clear(&project->dropped);
    if (kind == OCT_ASK_RECOVER)
        oct_file_job_queue_drop_survey(project);
    else if (kind == OCT_ASK_SAVE_CHANGES || kind == OCT_ASK_REVERT ||
             kind == OCT_ASK_STOP_RENDERING || project->departure.awaits_save)
        oct_file_job_queue_drop_departure(project);
    oct_asker_close(&project->asker);
}

static void settle_offer(oct_project *project, int chosen, bool is_wanted) {
    oct_claims *claims = &project->survey->claims;
    if (chosen < 0 || (size_t)chosen >= claims->count)
        return;
    oct_claim claim = claims->items[chosen];
    claims->count--;
    memmove(claims->items + chosen, claims->items + chosen + 1,
            (claims->count - (size_t)chosen) * sizeof claim);
    if (is_wanted || claims->count == 0)
        oct_file_job_queue_drop_survey(project);
    if (!is_wanted) {
        oct_journal_file_remove(&claim.file);
        return;
    }
    oct_file_job *job =
        oct_file_job_queue_add(project, OCT_JOB_RECOVER, claim.summary.label.origin.path, NULL);
    if (!job || !OCT_LIST_ADD(&job->claims, claim)) {
        oct_journal_file_close(&claim.file);
        oct_file_job_queue_drop_departure(project);
    }
}

static void act_on(oct_project *project, const oct_question *asked, bool is_yes, const char *path) {
    const oct_file_job_kind purpose = project->asker.purpose;
    switch (asked->kind) {
    case OCT_ASK_SAVE_CHANGES:
        project->departure.awaits_save = is_yes;
        (is_yes ? request_save : consent)(project);
        break;
    case OCT_ASK_REVERT:
        consent(project);
        break;
    case OCT_ASK_OVERWRITE:
    case OCT_ASK_CHANGED_ON_DISK:
    case OCT_ASK_FAILURE:
        if (is_yes)
            oct_file_job_queue_add(project, purpose, path, NULL);
        else
            request(project, OCT_JOB_SAVE, NULL);
        break;
    case OCT_ASK_OPEN_OR_IMPORT:
        request(project, is_yes ? OCT_JOB_OPEN : OCT_JOB_IMPORT, path);
        break;
    case OCT_ASK_IMPORT_SEVERAL:
        break;
    case OCT_ASK_STOP_RENDERING:
        project->departure.may_stop_rendering = true;
        break;
    case OCT_ASK_FILE:
        oct_remember_choice(project->settings, purpose, path);
        request(project, purpose, path);
        break;
    case OCT_ASK_MESH_OPTIONS:
        project->script.mesh = asked->mesh;
        oct_file_job_queue_add(project, purpose, path, &asked->mesh);
        break;
    case OCT_ASK_RECOVER:
        settle_offer(project, asked->chosen_offer, is_yes);
        break;
    }
}

static bool has_button_for(const oct_question *question, oct_answer answer) {
    for (int i = 0; i < question->button_count; i++)
        if (question->buttons[i].answer == answer)
            return true;
    return false;
}

oct_question *oct_project_question(oct_project *project) {
    return project->asker.is_open ? &project->asker.question : NULL;
}

void oct_project_answer(oct_project *project, oct_answer answer) {
    const oct_question asked = project->asker.question;
    char path[OCT_MAX_PATH];
    memcpy(path, project->asker.path, sizeof path);
    if (answer == OCT_ANSWER_CANCEL || !has_button_for(&asked, answer)) {
        withdraw(project);
    } else if (!asked.browser || oct_browser_submit(asked.browser, path)) {
        oct_asker_close(&project->asker);
        act_on(project, &asked, answer == OCT_ANSWER_YES, path);
        import_dropped(project);
    }
    oct_file_job_queue_advance(project);
}

// ---- Commands

static void command(oct_project *project, oct_file_job_kind kind, const char *path) {
    withdraw(project);
    request(project, kind, path);
    oct_file_job_queue_advance(project);
}

void oct_project_new(oct_project *project) {
    withdraw(project);
    oct_file_job_queue_add(project, OCT_JOB_OPEN, "", NULL);
    oct_file_job_queue_advance(project);
}

void oct_project_open(oct_project *project, const char *path) {
    command(project, OCT_JOB_OPEN, path);
}

void oct_project_reload(oct_project *project) {
    const oct_origin *origin = &project->ledger.origin;
    withdraw(project);
    if (!origin->path[0])
        oct_editor_say(project->editor, false, "This scene has no file to reload");
    else if (oct_file_job_queue_add(project, OCT_JOB_OPEN, origin->path, &origin->mesh))
        project->departure.is_reload = true;
    oct_file_job_queue_advance(project);
}

void oct_project_import(oct_project *project, const char *path) {
    command(project, OCT_JOB_IMPORT, path);
}

void oct_project_drop(oct_project *project, const char *path) {
    char *copy = oct_strdup(path);
    if (copy && OCT_LIST_ADD(&project->arriving, copy))
        return;
    free(copy);
    oct_editor_say(project->editor, true, "%s: out of memory", path);
}

void oct_project_end_drop(oct_project *project) {
    oct_notes *paths = &project->arriving;
    if (paths->count == 0)
        return;
    withdraw(project);
    oct_dirty_state_update(&project->ledger);
    if (paths->count > 1) {
        oct_ask_import_several(&project->asker, paths->count);
        oct_notes_clear(&project->dropped);
        project->dropped = *paths;
        *paths = (oct_notes){0};
    } else if (project->ledger.origin.path[0] || project->ledger.is_modified) {
        oct_ask_open_or_import(&project->asker, paths->items[0]);
    } else {
        oct_project_open(project, paths->items[0]);
    }
    oct_notes_clear(paths);
}

void oct_project_save(oct_project *project) {
    withdraw(project);
    request_save(project);
    oct_file_job_queue_advance(project);
}

void oct_project_save_as(oct_project *project, const char *path) {
    command(project, OCT_JOB_SAVE, path);
}

void oct_project_export(oct_project *project, const char *path) {
    command(project, OCT_JOB_EXPORT, path);
}

void oct_project_offer_recovery(oct_project *project) {
    withdraw(project);
    project->wants_survey = project->must_report_survey = true;
    oct_file_job_queue_advance(project);
}

void oct_project_quit(oct_project *project) {
    withdraw(project);
    oct_file_job_queue_drop_departure(project);
    project->departure.is_quit = true;
    oct_file_job_queue_advance(project);
}

void oct_project_set_rendering(oct_project *project, bool is_rendering) {
    project->is_rendering = is_rendering;
}

void oct_project_cancel(oct_project *project) {
    oct_file_job_queue_cancel(project);
    oct_file_job_queue_advance(project);
}

// ---- The project

static bool open_first(oct_project *project, const char *name, oct_error *error) {
    char path[OCT_MAX_PATH];
    if (!oct_path_resolve(path, NULL, name, error))
        return false;
    if (!oct_file_job_queue_add(project, OCT_JOB_OPEN, path, &project->script.mesh))
        return oct_fail_no_memory(error);
    project->departure.is_first = true;
    return true;
}

oct_project *oct_project_create(const oct_project_desc *desc, oct_error *error) {
    oct_project *project = calloc(1, sizeof *project);
    if (!project) {
        oct_fail_no_memory(error);
        return NULL;
    }
    project->editor = desc->editor;
    project->settings = desc->settings;
    project->waker = desc->waker;
    project->script = desc->script;
    project->wants_survey = true;
    if (!oct_dirty_state_open(&project->ledger, desc->editor, desc->waker, error) ||
        (desc->scene_path && !open_first(project, desc->scene_path, error))) {
        oct_dirty_state_close(&project->ledger);
        free(project);
        return NULL;
    }
    oct_file_job_queue_advance(project);
    return project;
}

void oct_project_destroy(oct_project *project) {
    if (!project)
        return;
    oct_file_job_queue_end(project);
    oct_asker_close(&project->asker);
    oct_dirty_state_close(&project->ledger);
    oct_notes_clear(&project->warnings);
    oct_notes_clear(&project->arriving);
    oct_notes_clear(&project->dropped);
    free(project);
}

void oct_project_update(oct_project *project) {
    oct_file_job_queue_advance(project);
}

static const char *unless_empty(const char *text) {
    return text[0] ? text : NULL;
}

oct_project_status oct_project_get_status(const oct_project *project) {
    const oct_file_job *job = oct_file_job_queue_running(project);
    return (oct_project_status){
        .name = oct_origin_name(&project->ledger.origin),
        .path = unless_empty(project->ledger.origin.path),
        .is_modified = project->ledger.is_modified,
        .task = job ? job->task : NULL,
        .task_bytes = job ? job->bytes : 0,
        .scene_serial = project->scene_serial,
        .is_reloaded = project->is_reloaded,
        .import_serial = project->import_serial,
        .imported = project->imported,
        .recovery_problem = unless_empty(project->recovery_problem.message),
        .recovery_lag = oct_autosave_lag(project->ledger.keeper),
        .has_quit = project->has_quit,
        .start_error = unless_empty(project->start_error.message),
    };
}

int oct_project_warning_count(const oct_project *project) {
    return (int)project->warnings.count;
}

const char *oct_project_warning(const oct_project *project, int index) {
    return project->warnings.items[index];
}

void oct_project_clear_warnings(oct_project *project) {
    oct_notes_clear(&project->warnings);
}
