#include "app/project/project.h"

#include "app/project/file_job_queue.h"
#include "base/strings.h"
#include "io/format.h"

// ---- Requests for a file, which may first need a question

static bool is_mesh(const char *path) {
    oct_input input;
    // Only a regular file can be opened twice; this would drain a pipe.
    if (oct_file_stamp_of(path).size == 0 || oct_path_has_extension(path, ".lua") ||
        !oct_input_open(&input, path, &(oct_error){0}))
        return false;
    const oct_format *format = oct_format_of_input(&input);
    oct_input_close(&input);
    return format && format->takes & OCT_TAKES_MESH_OPTIONS;
}

static void request_read(oct_project *project, oct_file_job_kind kind, const char *path) {
    if (is_mesh(path))
        oct_ask_mesh_options(&project->prompt, kind, path, &project->script.mesh);
    else
        oct_file_job_queue_add(project, kind, path, NULL);
}

// Finds a file that writing would replace. An .obj file comes with an .mtl file.
static bool find_existing(const char *path, char existing[OCT_MAX_PATH]) {
    snprintf(existing, OCT_MAX_PATH, "%s", path);
    if (!oct_file_exists(oct_path_info(existing)) && oct_path_has_extension(path, ".obj"))
        memcpy(existing + strlen(existing) - strlen("mtl"), "mtl", sizeof "mtl");
    return oct_file_exists(oct_path_info(existing));
}

static bool is_being_saved(const oct_project *project, const char *path) {
    for (const oct_file_job *job = project->writes; job; job = job->next)
        if (job->kind == OCT_JOB_SAVE && strcmp(job->origin.path, path) == 0)
            return true;
    return false;
}

static void fail(oct_project *project, oct_file_job_kind kind, const oct_error *error) {
    if (project->closing.awaits_save)
        oct_file_job_queue_drop_close(project);
    oct_ask_failure(&project->prompt, kind, error->message);
}

static void request_write(oct_project *project, oct_file_job_kind kind, const char *path) {
    const oct_origin *origin = &project->dirty.origin;
    const bool is_own =
        kind == OCT_JOB_SAVE && origin->is_native && strcmp(path, origin->path) == 0;
    char existing[OCT_MAX_PATH];
    oct_error error;
    if (!oct_scene_check_writable(path, &error))
        fail(project, kind, &error);
    else if (!find_existing(path, existing) ||
             (kind == OCT_JOB_SAVE && is_being_saved(project, path)) ||
             (is_own && oct_file_stamps_equal(origin->stamp, oct_file_stamp_of(path))))
        oct_file_job_queue_add(project, kind, path, NULL);
    else if (is_own)
        oct_ask_changed_on_disk(&project->prompt, origin);
    else
        oct_ask_overwrite(&project->prompt, kind, path, existing, origin);
}

static void request(oct_project *project, oct_file_job_kind kind, const char *name) {
    if (!name) {
        oct_ask_file(&project->prompt, kind, &project->dirty.origin, project->settings);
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
    const oct_origin *origin = &project->dirty.origin;
    const char *path = origin->is_native ? origin->path : NULL;
    for (const oct_file_job *job = project->writes; job; job = job->next)
        if (job->kind == OCT_JOB_SAVE)
            path = job->origin.path;
    request(project, OCT_JOB_SAVE, path);
}

// A mesh holds up the files after it until its question is answered.
static void import_dropped(oct_project *project) {
    oct_string_list *paths = &project->dropped;
    while (paths->count > 0 && !project->prompt.is_open) {
        char *path = paths->items[0];
        memmove((void *)paths->items, (void *)(paths->items + 1), --paths->count * sizeof path);
        request(project, OCT_JOB_IMPORT, path);
        free(path);
    }
}

// ---- Answers

static void consent_to_close(oct_project *project) {
    project->closing.has_consent = true;
    project->closing.change_count = project->dirty.change_count;
}

static void cancel_question(oct_project *project) {
    const oct_question_kind kind = project->prompt.question.kind;
    if (!project->prompt.is_open)
        return;
    oct_string_list_clear(&project->dropped);
    if (kind == OCT_ASK_RECOVER)
        oct_file_job_queue_drop_scan(project);
    else if (kind == OCT_ASK_SAVE_CHANGES || kind == OCT_ASK_REVERT ||
             kind == OCT_ASK_STOP_RENDERING || project->closing.awaits_save)
        oct_file_job_queue_drop_close(project);
    oct_prompt_close(&project->prompt);
}

static void recover_or_discard(oct_project *project, int chosen, bool is_wanted) {
    oct_orphans *orphans = &project->scan->orphans;
    if (chosen < 0 || (size_t)chosen >= orphans->count)
        return;
    oct_orphan orphan = orphans->items[chosen];
    orphans->count--;
    memmove(orphans->items + chosen, orphans->items + chosen + 1,
            (orphans->count - (size_t)chosen) * sizeof orphan);
    if (is_wanted || orphans->count == 0)
        oct_file_job_queue_drop_scan(project);
    if (!is_wanted) {
        oct_journal_file_remove(&orphan.file);
        return;
    }
    oct_file_job *job =
        oct_file_job_queue_add(project, OCT_JOB_RECOVER, orphan.summary.header.origin.path, NULL);
    if (!job || !OCT_LIST_ADD(&job->orphans, orphan)) {
        oct_journal_file_close(&orphan.file);
        oct_file_job_queue_drop_close(project);
    }
}

static void act_on(oct_project *project, const oct_question *asked, bool is_yes, const char *path) {
    const oct_file_job_kind purpose = project->prompt.purpose;
    switch (asked->kind) {
    case OCT_ASK_SAVE_CHANGES:
        project->closing.awaits_save = is_yes;
        (is_yes ? request_save : consent_to_close)(project);
        break;
    case OCT_ASK_REVERT:
        consent_to_close(project);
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
        project->closing.may_stop_rendering = true;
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
        recover_or_discard(project, asked->chosen_offer, is_yes);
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
    return project->prompt.is_open ? &project->prompt.question : NULL;
}

void oct_project_answer(oct_project *project, oct_answer answer) {
    const oct_question asked = project->prompt.question;
    char path[OCT_MAX_PATH];
    memcpy(path, project->prompt.path, sizeof path);
    if (answer == OCT_ANSWER_CANCEL || !has_button_for(&asked, answer)) {
        cancel_question(project);
    } else if (!asked.browser || oct_browser_submit(asked.browser, path)) {
        oct_prompt_close(&project->prompt);
        act_on(project, &asked, answer == OCT_ANSWER_YES, path);
        import_dropped(project);
    }
    oct_project_update(project);
}

// ---- Commands

static void command(oct_project *project, oct_file_job_kind kind, const char *path) {
    cancel_question(project);
    request(project, kind, path);
    oct_project_update(project);
}

void oct_project_new(oct_project *project) {
    cancel_question(project);
    oct_file_job_queue_add(project, OCT_JOB_OPEN, "", NULL);
    oct_project_update(project);
}

void oct_project_open(oct_project *project, const char *path) {
    command(project, OCT_JOB_OPEN, path);
}

void oct_project_reload(oct_project *project) {
    const oct_origin *origin = &project->dirty.origin;
    cancel_question(project);
    if (!origin->path[0])
        oct_editor_notify(project->editor, false, "This scene has no file to reload");
    else if (oct_file_job_queue_add(project, OCT_JOB_OPEN, origin->path, &origin->mesh))
        project->closing.is_reload = true;
    oct_project_update(project);
}

void oct_project_import(oct_project *project, const char *path) {
    command(project, OCT_JOB_IMPORT, path);
}

void oct_project_drop(oct_project *project, const char *path) {
    char *copy = oct_strdup(path);
    if (copy && OCT_LIST_ADD(&project->arriving, copy))
        return;
    free(copy);
    oct_editor_notify(project->editor, true, "%s: out of memory", path);
}

void oct_project_end_drop(oct_project *project) {
    oct_string_list *paths = &project->arriving;
    if (paths->count == 0)
        return;
    cancel_question(project);
    oct_dirty_state_update(&project->dirty);
    if (paths->count > 1) {
        oct_ask_import_several(&project->prompt, paths->count);
        oct_string_list_clear(&project->dropped);
        project->dropped = *paths;
        *paths = (oct_string_list){0};
    } else if (project->dirty.origin.path[0] || project->dirty.is_modified) {
        oct_ask_open_or_import(&project->prompt, paths->items[0]);
    } else {
        oct_project_open(project, paths->items[0]);
    }
    oct_string_list_clear(paths);
}

void oct_project_save(oct_project *project) {
    cancel_question(project);
    request_save(project);
    oct_project_update(project);
}

void oct_project_save_as(oct_project *project, const char *path) {
    command(project, OCT_JOB_SAVE, path);
}

void oct_project_export(oct_project *project, const char *path) {
    command(project, OCT_JOB_EXPORT, path);
}

void oct_project_offer_recovery(oct_project *project) {
    cancel_question(project);
    project->wants_scan = project->must_report_scan = true;
    oct_project_update(project);
}

void oct_project_quit(oct_project *project) {
    cancel_question(project);
    oct_file_job_queue_drop_close(project);
    project->closing.is_quit = true;
    oct_project_update(project);
}

void oct_project_set_rendering(oct_project *project, bool is_rendering) {
    project->is_rendering = is_rendering;
}

// ---- The project

static bool open_first(oct_project *project, const char *name, oct_error *error) {
    char path[OCT_MAX_PATH];
    if (!oct_path_resolve(path, NULL, name, error))
        return false;
    if (!oct_file_job_queue_add(project, OCT_JOB_OPEN, path, &project->script.mesh))
        return oct_fail_no_memory(error);
    project->closing.is_first = true;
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
    project->wakeup = desc->wakeup;
    project->script = desc->script;
    project->wants_scan = true;
    if (!oct_dirty_state_open(&project->dirty, desc->editor, desc->wakeup, error) ||
        (desc->scene_path && !open_first(project, desc->scene_path, error))) {
        oct_dirty_state_close(&project->dirty);
        free(project);
        return NULL;
    }
    oct_project_update(project);
    return project;
}

void oct_project_destroy(oct_project *project) {
    if (!project)
        return;
    oct_file_job_queue_end(project);
    oct_prompt_close(&project->prompt);
    oct_dirty_state_close(&project->dirty);
    oct_string_list_clear(&project->warnings);
    oct_string_list_clear(&project->arriving);
    oct_string_list_clear(&project->dropped);
    free(project);
}

oct_project_status oct_project_get_status(const oct_project *project) {
    const oct_file_job *job = oct_file_job_queue_running(project);
    const oct_origin *origin = &project->dirty.origin;
    const oct_error *problem = &project->recovery_problem;
    return (oct_project_status){
        .name = oct_origin_name(origin),
        .path = origin->path[0] ? origin->path : NULL,
        .is_modified = project->dirty.is_modified,
        .task = job ? job->task : NULL,
        .scene_serial = project->scene_serial,
        .is_reloaded = project->is_reloaded,
        .import_serial = project->import_serial,
        .imported = project->imported,
        .recovery_problem = problem->code != OCTRAY_OK ? problem->message : NULL,
        .recovery_lag = oct_autosave_lag(project->dirty.autosave),
        .has_quit = project->has_quit,
        .start_error = project->start_error.code != OCTRAY_OK ? &project->start_error : NULL,
    };
}

int oct_project_warning_count(const oct_project *project) {
    return (int)project->warnings.count;
}

const char *oct_project_warning(const oct_project *project, int index) {
    return project->warnings.items[index];
}

void oct_project_clear_warnings(oct_project *project) {
    oct_string_list_clear(&project->warnings);
}
