#include "app/project/file_job.h"

#include "api/open.h"
#include "app/project/paths.h"
#include "base/strings.h"
#include "io/format.h"
#include "io/native/native.h"
#include "scene/import.h"
#include "scene/selection.h"

#include <inttypes.h>

enum { MAX_NOTES = 1000 };

static void close_claims(oct_claims *claims) {
    for (size_t i = 0; i < claims->count; i++)
        oct_journal_file_close(&claims->items[i].file);
    free(claims->items);
    *claims = (oct_claims){0};
}

void oct_notes_add(void *notes, const char *text) {
    oct_notes *list = notes;
    if (list->count > MAX_NOTES || !OCT_LIST_RESERVE(list, 1))
        return;
    char *copy = oct_strdup(list->count < MAX_NOTES ? text : "further messages are left out");
    if (copy)
        list->items[list->count++] = copy;
}

void oct_notes_clear(oct_notes *notes) {
    for (size_t i = 0; i < notes->count; i++)
        free(notes->items[i]);
    free((void *)notes->items);
    *notes = (oct_notes){0};
}

// ---- Progress

typedef struct progress {
    oct_file_job *job;
    oct_task *task;
    uint64_t total; // 0 if it is not known

} progress;

// Once all is read, as a mesh is at the start, the bytes tell nothing of the work that is left.
static void report(void *user, double bytes, double unknown_total) {
    (void)unknown_total;
    const progress *of = user;
    of->job->bytes = (uint64_t)bytes;
    oct_task_set_progress(of->task, bytes < (double)of->total ? bytes / (double)of->total
                                                              : OCT_PROGRESS_UNKNOWN);
}

// The job's options, with the task's cancel and with progress by bytes.
static oct_script_options options_for(progress *of) {
    oct_script_options options = of->job->options;
    options.context.cancel = oct_task_context(of->task).cancel;
    options.context.progress = (oct_progress_callback){report, of};
    return options;
}

// ---- Opening and importing

static bool read_origin(oct_file_job *job, oct_task *task, oct_scene *scene, oct_error *error) {
    oct_origin *origin = &job->origin;
    origin->stamp = oct_stamp_of(origin->path);
    origin->mesh = job->options.mesh;
    oct_input input;
    if (!oct_input_open(&input, origin->path, error))
        return false;
    progress reading = {job, task, origin->stamp.size};
    const oct_script_options options = options_for(&reading);
    // Writing goes by the extension, and so that too must be native.
    origin->is_native = origin->stamp.size > 0 && oct_native_matches(&input) &&
                        oct_path_has_extension(origin->path, ".octray");
    const bool ok = oct_scene_open_input(scene, &input, &options, error);
    oct_input_close(&input);
    return ok;
}

static bool open_scene(oct_task *task, void *user, oct_error *error) {
    oct_file_job *job = user;
    job->loaded = oct_scene_load(NULL, NULL, error);
    return job->loaded && (!job->origin.path[0] || read_origin(job, task, job->loaded, error));
}

static void name_lone_layer(oct_scene *source, const char *path) {
    const char *name = oct_path_name(path);
    char stem[OCT_MAX_FILE_NAME + 1];
    snprintf(stem, sizeof stem, "%.*s", oct_stem_length(name), name);
    if (source->layer_count == 1 && strcmp(source->layers[0].name, OCT_DEFAULT_LAYER_NAME) == 0)
        oct_layer_spare_name(NULL, 0, stem, source->layers[0].name);
}

static bool read_source(oct_task *task, void *user, oct_error *error) {
    oct_file_job *reader = user;
    reader->source = malloc(sizeof *reader->source);
    if (!reader->source)
        return oct_fail_no_memory(error);
    oct_scene_init(reader->source, reader->scene->scene.voxels.pool);
    return read_origin(reader, task, reader->source, error);
}

// The editor waits for its changes to stop, and a slow disk or a mesh's parser cannot. So the
// reading is a task of its own, which a cancel leaves behind.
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
    reader->scene = oct_held_scene_retain(job->scene);
    bool ok = await_source(reader, context, error);
    if (ok) {
        job->notes = reader->notes;
        reader->notes = (oct_notes){0};
        job->bounds = oct_tree_bounds(&reader->source->voxels);
        name_lone_layer(reader->source, job->origin.path);
        oct_deselect(scene); // or only what falls within the selection would come in
        const oct_point in_place = {{0}};
        ok = oct_import_layers(scene, reader->source, in_place, context, error) ||
             oct_fail_in(error, "%s", job->origin.path);
    }
    oct_file_job_drop(reader);
    if (!ok && !oct_is_cancelled(context))
        job->error = *error;
    return ok;
}

// ---- Recovering

static bool read_claim(oct_file_job *job, oct_task *task, oct_claim *claim, oct_scene *scene,
                       oct_error *error) {
    oct_input input;
    if (!oct_input_open(&input, claim->file.path, error))
        return false;
    progress reading = {job, task, oct_stamp_of(claim->file.path).size};
    const oct_script_options options = options_for(&reading);
    input.context = &options.context;
    const bool ok = scene ? oct_journal_read(scene, &input, &options, &claim->summary, error)
                          : oct_journal_survey(&input, &claim->summary, error);
    oct_input_close(&input);
    return ok || oct_fail_in(error, "%s", claim->file.path);
}

static int compare_by_time(const void *first, const void *second) {
    const oct_claim *a = first, *b = second;
    const int64_t of_a = a->summary.label.time, of_b = b->summary.label.time;
    return of_a != of_b ? (of_a < of_b) - (of_a > of_b) : strcmp(b->file.path, a->file.path);
}

static bool survey(oct_task *task, void *user, oct_error *error) {
    oct_file_job *job = user;
    for (size_t i = 0; i < job->claims.count; i++) {
        oct_claim *claim = &job->claims.items[i];
        if (read_claim(job, task, claim, NULL, error))
            continue;
        if (oct_task_should_stop(task))
            return false;
        claim->summary = (oct_journal_summary){.damage = *error};
        claim->summary.label.time =
            (int64_t)(oct_stamp_of(claim->file.path).nanoseconds / 1000000000);
    }
    qsort(job->claims.items, job->claims.count, sizeof *job->claims.items, compare_by_time);
    return true;
}

static void judge_recovery(oct_file_job *job, const oct_scene *scene) {
    const oct_journal_summary *summary = &job->claims.items[0].summary;
    const uint64_t count = oct_tree_voxel_count(&scene->voxels);
    if (summary->damage.message[0])
        oct_warn(&job->options.context, "some edits could not be recovered: %s",
                 summary->damage.message);
    if (count != summary->label.voxel_count)
        oct_warn(&job->options.context,
                 "the recovered scene has %" PRIu64 " voxels, and the lost one had %" PRIu64, count,
                 summary->label.voxel_count);
    job->origin = summary->label.origin;
    // What came back in part must not replace the user's file unasked.
    job->origin.is_native &= !summary->damage.message[0] && count == summary->label.voxel_count;
}

static bool recover(oct_task *task, void *user, oct_error *error) {
    oct_file_job *job = user;
    job->loaded = oct_scene_load(NULL, NULL, error);
    if (!job->loaded || !read_claim(job, task, &job->claims.items[0], job->loaded, error))
        return false;
    judge_recovery(job, job->loaded);
    return true;
}

// ---- Saving

static bool write_scene(oct_task *task, void *user, oct_error *error) {
    oct_file_job *job = user;
    oct_origin *origin = &job->origin;
    // The file that it replaces is the best guess at its size.
    progress writing = {job, task, oct_stamp_of(origin->path).size};
    const oct_script_options options = options_for(&writing);
    if (!oct_scene_write(&job->scene->scene, origin->path, &options.context, error))
        return false;
    origin->stamp = oct_stamp_of(origin->path);
    origin->is_native = job->kind == OCT_JOB_SAVE;
    return true;
}

// ---- Jobs

oct_file_job *oct_file_job_create(oct_file_job_kind kind, const char *path,
                                  const oct_script_options *options) {
    oct_file_job *job = calloc(1, sizeof *job);
    if (!job)
        return NULL;
    job->kind = kind;
    job->state = OCT_TASK_CANCELLED;
    snprintf(job->origin.path, sizeof job->origin.path, "%s", path);
    job->options = *options;
    job->options.context = (oct_context){.warnings = {oct_notes_add, &job->notes}};
    return job;
}

static void free_job(void *user) {
    oct_file_job *job = user;
    if (job->source)
        oct_scene_release(job->source);
    free(job->source);
    oct_held_scene_release(job->scene);
    oct_scene_unload(job->loaded);
    close_claims(&job->claims);
    oct_notes_clear(&job->notes);
    free(job);
}

static void finish_import(oct_editor *editor, void *data, bool is_done) {
    (void)editor;
    oct_file_job *job = data;
    const oct_task_state failure = job->error.message[0] ? OCT_TASK_FAILED : OCT_TASK_CANCELLED;
    job->state = is_done ? OCT_TASK_DONE : failure;
    if (job->is_dropped)
        free_job(job);
}

void oct_file_job_start(oct_file_job *job, oct_editor *editor, oct_waker waker) {
    static const struct {
        const char *verb;
        bool (*work)(oct_task *task, void *user, oct_error *error);
    } kinds[] = {
        [OCT_JOB_OPEN] = {"Opening", open_scene},   [OCT_JOB_RECOVER] = {"Recovering", recover},
        [OCT_JOB_SURVEY] = {"Looking for", survey}, [OCT_JOB_IMPORT] = {"Import", NULL},
        [OCT_JOB_SAVE] = {"Saving", write_scene},   [OCT_JOB_EXPORT] = {"Exporting", write_scene},
    };
    job->has_started = true;
    char title[OCT_MAX_FILE_NAME + 32];
    snprintf(title, sizeof title, "%s %.255s", kinds[job->kind].verb,
             job->kind == OCT_JOB_SURVEY ? "unsaved work" : oct_origin_name(&job->origin));
    if (job->kind == OCT_JOB_IMPORT) {
        job->state = OCT_TASK_RUNNING;
        job->scene = oct_editor_hold(editor); // for its pool
        oct_editor_change(editor, &(oct_change){.name = title,
                                                .apply = import_scene,
                                                .finish = finish_import,
                                                .data = job});
        return;
    }
    job->state = OCT_TASK_FAILED;
    job->task =
        oct_task_start(&(oct_task_desc){title, kinds[job->kind].work, job, waker}, &job->error);
}

oct_task_state oct_file_job_poll(oct_file_job *job) {
    if (!job->task)
        return job->state;
    const oct_task_state state = oct_task_poll(job->task);
    job->has_ended = state != OCT_TASK_RUNNING;
    if (state == OCT_TASK_FAILED)
        job->error = *oct_task_error(job->task);
    return state;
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
