#include "app/project/file_job.h"

#include "api/open.h"
#include "base/strings.h"
#include "io/format.h"
#include "scene/import.h"
#include "scene/selection.h"

#include <inttypes.h>

enum { MAX_MESSAGES = 1000 };

void oct_string_list_add(void *user, const char *text) {
    oct_string_list *list = user;
    if (list->count > MAX_MESSAGES || !OCT_LIST_RESERVE(list, 1))
        return;
    char *copy = oct_strdup(list->count < MAX_MESSAGES ? text : "further messages are left out");
    if (copy)
        list->items[list->count++] = copy;
}

void oct_string_list_clear(oct_string_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free((void *)list->items);
    *list = (oct_string_list){0};
}

// ---- Progress

typedef struct byte_progress {
    const oct_context *context; // the task's
    uint64_t total;             // 0 if it is not known
} byte_progress;

// Once all is read, as a mesh is before it is voxelized, bytes say nothing of the work left.
static void report(void *user, double bytes, double unknown_total) {
    (void)unknown_total;
    const byte_progress *progress = user;
    const double total = (double)progress->total;
    oct_report_progress(progress->context, bytes, bytes < total ? total : 0);
}

// The job's options, with the task's cancel and with progress by bytes.
static oct_open_options options_for(const oct_file_job *job, byte_progress *progress) {
    oct_open_options options = job->options;
    options.context.cancel = oct_context_copy(progress->context).cancel;
    options.context.progress = (oct_progress_callback){report, progress};
    return options;
}

// ---- Opening and importing

static bool read_origin(oct_file_job *job, oct_scene *scene, const oct_context *context,
                        oct_error *error) {
    oct_origin *origin = &job->origin;
    origin->stamp = oct_file_stamp_of(origin->path);
    origin->mesh = job->options.mesh;
    oct_input input;
    if (!oct_input_open(&input, origin->path, error))
        return false;
    byte_progress reading = {context, origin->stamp.size};
    const oct_open_options options = options_for(job, &reading);
    // Saving chooses the format by extension, so that must be native too.
    origin->is_native = origin->stamp.size > 0 && oct_native_format.matches(&input) &&
                        oct_path_has_extension(origin->path, ".octray");
    const bool ok = oct_scene_open_input(scene, &input, &options, error);
    oct_input_close(&input);
    return ok;
}

static bool open_scene(void *user, const oct_context *context, oct_error *error) {
    oct_file_job *job = user;
    job->loaded = oct_scene_load(NULL, NULL, error);
    return job->loaded && (!job->origin.path[0] || read_origin(job, job->loaded, context, error));
}

static void name_lone_layer(oct_scene *source, const char *path) {
    const char *name = oct_path_name(path);
    char stem[OCT_MAX_FILE_NAME + 1];
    snprintf(stem, sizeof stem, "%.*s", oct_stem_length(name), name);
    if (source->layer_count == 1 && strcmp(source->layers[0].name, OCT_DEFAULT_LAYER_NAME) == 0)
        oct_layer_unique_name(NULL, 0, stem, source->layers[0].name);
}

static bool read_source(void *user, const oct_context *context, oct_error *error) {
    oct_file_job *reader = user;
    oct_scene_reset(&reader->scene->scene);
    return read_origin(reader, &reader->scene->scene, context, error);
}

// The editor waits for a cancelled change to return, but a slow disk or a mesh parser cannot be
// interrupted. So reading is a task of its own, which a cancel abandons.
static bool await_source(oct_file_job *reader, const oct_context *context, oct_error *error) {
    reader->task = oct_task_start(&(oct_task_desc){"Reading", read_source, reader, {0}}, error);
    if (!reader->task)
        return false;
    oct_task_state state;
    while ((state = oct_task_wait(reader->task, 0.05)) == OCT_TASK_RUNNING) {
        if (!oct_check_cancel(context, error))
            return false;
        const double done = oct_task_progress(reader->task);
        oct_report_progress(context, done, done == OCT_PROGRESS_UNKNOWN ? 0 : 1);
    }
    *error = *oct_task_error(reader->task);
    return state == OCT_TASK_DONE;
}

static bool import_scene(oct_scene *scene, void *data, const oct_context *context,
                         oct_error *error) {
    oct_file_job *job = data;
    oct_file_job *reader = oct_file_job_create(OCT_JOB_IMPORT, job->origin.path, &job->options);
    if (!reader)
        return oct_fail_no_memory(error);
    reader->scene = oct_shared_scene_copy(scene, error); // for its pool
    bool ok = reader->scene && await_source(reader, context, error);
    if (ok) {
        oct_scene *source = &reader->scene->scene;
        job->warnings = reader->warnings;
        reader->warnings = (oct_string_list){0};
        job->bounds = oct_tree_bounds(&source->voxels);
        name_lone_layer(source, job->origin.path);
        oct_deselect(scene); // or only what falls within the selection would come in
        ok = oct_import_layers(scene, source, (oct_point){{0}}, context, error) ||
             oct_fail_in(error, "%s", job->origin.path);
    }
    oct_file_job_drop(reader);
    if (!ok && !oct_is_cancelled(context))
        job->error = *error;
    return ok;
}

// ---- Recovering

static bool read_orphan(oct_file_job *job, oct_orphan *orphan, oct_scene *scene,
                        const oct_context *context, oct_error *error) {
    oct_input input;
    if (!oct_input_open(&input, orphan->file.path, error))
        return false;
    byte_progress reading = {context, oct_file_stamp_of(orphan->file.path).size};
    const oct_open_options options = options_for(job, &reading);
    input.context = &options.context;
    const bool ok = oct_journal_read(scene, &input, &options, &orphan->summary, error);
    oct_input_close(&input);
    return ok || oct_fail_in(error, "%s", orphan->file.path);
}

static int compare_by_time(const void *first, const void *second) {
    const oct_orphan *a = first, *b = second;
    const int64_t of_a = a->summary.header.time, of_b = b->summary.header.time;
    return of_a != of_b ? (of_a < of_b) - (of_a > of_b) : strcmp(b->file.path, a->file.path);
}

static bool scan_orphans(void *user, const oct_context *context, oct_error *error) {
    oct_file_job *job = user;
    for (size_t i = 0; i < job->orphans.count; i++) {
        oct_orphan *orphan = &job->orphans.items[i];
        if (read_orphan(job, orphan, NULL, context, error))
            continue;
        if (oct_is_cancelled(context))
            return false;
        orphan->summary = (oct_journal_summary){.damage = *error};
        orphan->summary.header.time =
            (int64_t)(oct_file_stamp_of(orphan->file.path).nanoseconds / 1000000000);
    }
    qsort(job->orphans.items, job->orphans.count, sizeof *job->orphans.items, compare_by_time);
    return true;
}

static bool recover(void *user, const oct_context *context, oct_error *error) {
    oct_file_job *job = user;
    job->loaded = oct_scene_load(NULL, NULL, error);
    if (!job->loaded || !read_orphan(job, &job->orphans.items[0], job->loaded, context, error))
        return false;
    const oct_journal_summary *summary = &job->orphans.items[0].summary;
    const uint64_t count = oct_tree_voxel_count(&job->loaded->voxels);
    if (summary->damage.code != OCTRAY_OK)
        oct_warn(&job->options.context, "some edits could not be recovered: %s",
                 summary->damage.message);
    if (count != summary->header.voxel_count)
        oct_warn(&job->options.context,
                 "the recovered scene has %" PRIu64 " voxels, and the lost one had %" PRIu64, count,
                 summary->header.voxel_count);
    job->origin = summary->header.origin;
    // A partly recovered scene must not replace the user's file without a question.
    job->origin.is_native &=
        summary->damage.code == OCTRAY_OK && count == summary->header.voxel_count;
    return true;
}

// ---- Saving

static bool write_scene(void *user, const oct_context *context, oct_error *error) {
    oct_file_job *job = user;
    oct_origin *origin = &job->origin;
    // The file that it replaces is the best guess at its size.
    byte_progress writing = {context, oct_file_stamp_of(origin->path).size};
    const oct_open_options options = options_for(job, &writing);
    if (!oct_scene_write(&job->scene->scene, origin->path, &options.context, error))
        return false;
    origin->stamp = oct_file_stamp_of(origin->path);
    origin->is_native = job->kind == OCT_JOB_SAVE;
    return true;
}

// ---- Jobs

oct_file_job *oct_file_job_create(oct_file_job_kind kind, const char *path,
                                  const oct_open_options *options) {
    oct_file_job *job = calloc(1, sizeof *job);
    if (!job)
        return NULL;
    job->kind = kind;
    job->state = OCT_TASK_CANCELLED;
    snprintf(job->origin.path, sizeof job->origin.path, "%s", path);
    job->options = *options;
    job->options.context = (oct_context){.warnings = {oct_string_list_add, &job->warnings}};
    return job;
}

static void free_job(void *user) {
    oct_file_job *job = user;
    oct_shared_scene_release(job->scene);
    oct_scene_unload(job->loaded);
    for (size_t i = 0; i < job->orphans.count; i++)
        oct_journal_file_close(&job->orphans.items[i].file);
    free(job->orphans.items);
    oct_string_list_clear(&job->warnings);
    free(job);
}

static void finish_import(oct_editor *editor, void *data, bool is_done) {
    (void)editor;
    oct_file_job *job = data;
    const oct_task_state failure =
        job->error.code != OCTRAY_OK ? OCT_TASK_FAILED : OCT_TASK_CANCELLED;
    job->state = is_done ? OCT_TASK_DONE : failure;
    if (job->is_dropped)
        free_job(job);
}

void oct_file_job_start(oct_file_job *job, oct_editor *editor, oct_wakeup wakeup) {
    static const struct {
        const char *verb;
        bool (*run)(void *user, const oct_context *context, oct_error *error);
    } kinds[] = {
        [OCT_JOB_OPEN] = {"Opening", open_scene},
        [OCT_JOB_RECOVER] = {"Recovering", recover},
        [OCT_JOB_SCAN] = {"Looking for", scan_orphans},
        [OCT_JOB_IMPORT] = {"Import", NULL},
        [OCT_JOB_SAVE] = {"Saving", write_scene},
        [OCT_JOB_EXPORT] = {"Exporting", write_scene},
    };
    job->has_started = true;
    char title[OCT_MAX_FILE_NAME + 32];
    snprintf(title, sizeof title, "%s %.255s", kinds[job->kind].verb,
             job->kind == OCT_JOB_SCAN ? "unsaved work" : oct_origin_name(&job->origin));
    if (job->kind == OCT_JOB_IMPORT) {
        job->state = OCT_TASK_RUNNING;
        oct_editor_change(editor, &(oct_change_desc){title, import_scene, finish_import, job, 0});
        return;
    }
    job->task =
        oct_task_start(&(oct_task_desc){title, kinds[job->kind].run, job, wakeup}, &job->error);
    job->state = job->task ? OCT_TASK_RUNNING : OCT_TASK_FAILED;
}

oct_task_state oct_file_job_poll(oct_file_job *job) {
    if (job->task)
        job->state = oct_task_poll(job->task);
    if (job->task && job->state == OCT_TASK_FAILED)
        job->error = *oct_task_error(job->task);
    return job->state;
}

void oct_file_job_drop(oct_file_job *job) {
    if (!job)
        return;
    if (job->task)
        oct_task_abandon(job->task, free_job);
    else if (job->state == OCT_TASK_RUNNING)
        job->is_dropped = true;
    else
        free_job(job);
}
