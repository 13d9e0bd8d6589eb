#include "app/project/journal/recorder.h"

#include "app/editor/task.h"
#include "app/project/journal/journal.h"
#include "os/file.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    QUICK_BYTES = 4 << 20, // a scene this small is written whole well within the time allowed
    SPARE_BYTES = 1 << 20, // how far past twice its first state a journal may grow
    MOST_STATES = 4096,    // bounds the time of a recovery
};

typedef struct journal {
    oct_journal_file file;
    oct_journal_writer writer;
    oct_held_scene *last; // the scene that it ends in
    oct_origin origin;
    oct_task *task; // that writes its first state, while it is a compaction's draft
    oct_context task_context;
    uint64_t state_count;
    uint64_t most_bytes; // it is compacted past this
} journal;

struct oct_recorder {
    oct_waker waker;
    const oct_context *context;
    oct_journal_base footing;
    oct_journal_file outdated; // it stays until another takes its place
    journal *current, *draft;
};

void oct_journal_base_clear(oct_journal_base *footing) {
    oct_held_scene_replace(&footing->scene, NULL);
    oct_journal_file_close(&footing->journal);
}

// ---- Journals

static void free_journal(void *user) {
    journal *log = user;
    if (!log)
        return;
    oct_journal_writer_close(&log->writer);
    oct_journal_file_close(&log->file);
    oct_held_scene_release(log->last);
    free(log);
}

static void remove_journal(journal *log) {
    if (log)
        oct_journal_file_remove(&log->file);
    free_journal(log);
}

static bool fail_in_journal(const journal *log, oct_error *error) {
    const char *path = log->file.path;
    return oct_fail_in(error, "%.*s", (int)(oct_path_name(path) - path - 1), path);
}

// In a new draft, unless a file is given, which it takes if it succeeds.
static journal *open_journal(const oct_recorder *recorder, oct_journal_file *file, uint64_t size,
                             oct_error *error) {
    journal *log = calloc(1, sizeof *log);
    if (!log) {
        oct_fail_no_memory(error);
        return NULL;
    }
    log->origin = recorder->footing.origin;
    if (file)
        log->file = *file;
    const bool ok = (file || oct_journal_file_create(&log->file, error)) &&
                    (oct_journal_writer_open(&log->writer, log->file.descriptor, size,
                                             recorder->context, error) ||
                     fail_in_journal(log, error));
    if (file)
        *(ok ? file : &log->file) = (oct_journal_file){0};
    if (!ok)
        remove_journal(log);
    return ok ? log : NULL;
}

static bool append(journal *log, oct_held_scene *scene, oct_error *error) {
    if (scene == log->last && log->writer.has_state)
        return true;
    if (!oct_journal_append(&log->writer, log->last ? &log->last->scene : NULL, &scene->scene,
                            &log->origin, error))
        return fail_in_journal(log, error);
    oct_held_scene_replace(&log->last, oct_held_scene_retain(scene));
    log->state_count++;
    return true;
}

static void allow_growth(journal *log) {
    log->most_bytes = 2 * log->writer.sink.size + SPARE_BYTES;
    log->state_count = 0;
}

// ---- Compacting: a draft gets the scene whole, then what has changed meanwhile.

// It is flushed to the disk, since it replaces a journal that may be there already.
static bool write_draft(oct_task *task, void *user, oct_error *error) {
    journal *draft = user;
    draft->task_context = (oct_context){.cancel = oct_task_context(task).cancel};
    draft->writer.sink.context = &draft->task_context;
    return oct_journal_append(&draft->writer, NULL, &draft->last->scene, &draft->origin, error) &&
           (fdatasync(draft->file.descriptor) == 0 || oct_fail_with_errno(error, "write", errno));
}

static void start_compacting(oct_recorder *recorder) {
    // If it fails, the journal still holds all, and is tried again once it has grown.
    allow_growth(recorder->current);
    oct_error unheard;
    journal *draft = open_journal(recorder, NULL, 0, &unheard);
    if (!draft)
        return;
    draft->last = oct_held_scene_retain(recorder->current->last);
    draft->task = oct_task_start(
        &(oct_task_desc){"Compacting", write_draft, draft, recorder->waker}, &unheard);
    if (draft->task)
        recorder->draft = draft;
    else
        remove_journal(draft);
}

static void finish_compacting(oct_recorder *recorder, bool is_written) {
    journal *draft = recorder->draft;
    recorder->draft = NULL;
    oct_task_destroy(draft->task);
    draft->writer.sink.context = recorder->context;
    allow_growth(draft);
    oct_error unheard;
    if (is_written && append(draft, recorder->current->last, &unheard) &&
        oct_journal_file_publish(&draft->file, &recorder->current->file, &unheard)) {
        free_journal(recorder->current);
        recorder->current = draft;
    } else {
        remove_journal(draft);
    }
}

static void stop_compacting(oct_recorder *recorder) {
    if (!recorder->draft)
        return;
    unlink(recorder->draft->file.path);
    oct_task_abandon(recorder->draft->task, free_journal);
    recorder->draft = NULL;
}

void oct_recorder_tend(oct_recorder *recorder) {
    const journal *log = recorder->current;
    if (recorder->draft) {
        const oct_task_state state = oct_task_poll(recorder->draft->task);
        if (state != OCT_TASK_RUNNING)
            finish_compacting(recorder, state == OCT_TASK_DONE);
    } else if (log && (log->writer.sink.size > log->most_bytes || log->state_count > MOST_STATES)) {
        start_compacting(recorder);
    }
}

// ---- Recording

oct_recorder *oct_recorder_create(oct_waker waker, const oct_context *context, oct_error *error) {
    oct_recorder *recorder = calloc(1, sizeof *recorder);
    if (recorder)
        *recorder = (oct_recorder){.waker = waker, .context = context};
    else
        oct_fail_no_memory(error);
    return recorder;
}

static void outdate(oct_recorder *recorder, oct_journal_file *file) {
    if (!oct_journal_file_is_open(file))
        return;
    oct_journal_file_remove(&recorder->outdated);
    recorder->outdated = *file;
    *file = (oct_journal_file){0};
}

static void end_journal(oct_recorder *recorder) {
    stop_compacting(recorder);
    if (recorder->current)
        outdate(recorder, &recorder->current->file);
    free_journal(recorder->current);
    recorder->current = NULL;
}

void oct_recorder_destroy(oct_recorder *recorder) {
    end_journal(recorder);
    oct_journal_file_close(&recorder->outdated);
    oct_journal_base_clear(&recorder->footing);
    free(recorder);
}

// Appending to the recovered journal keeps new edits safe with no wait for a first state.
static void resume(oct_recorder *recorder) {
    oct_journal_base *footing = &recorder->footing;
    oct_journal_file_remove(&recorder->outdated);
    recorder->current =
        open_journal(recorder, &footing->journal, footing->journal_bytes, &(oct_error){0});
    if (recorder->current)
        recorder->current->last = oct_held_scene_retain(footing->scene);
    outdate(recorder, &footing->journal);
    oct_journal_base_clear(footing);
}

void oct_recorder_start_from(oct_recorder *recorder, oct_journal_base *footing) {
    end_journal(recorder);
    oct_journal_base_clear(&recorder->footing);
    recorder->footing = *footing;
    *footing = (oct_journal_base){0};
    if (oct_journal_file_is_open(&recorder->footing.journal))
        resume(recorder);
}

// A large scene's first state only names its file, until a compaction has written it whole.
static bool should_build_on_file(const oct_journal_base *footing) {
    if (!footing->scene || footing->origin.stamp.size == 0 ||
        !oct_stamps_equal(footing->origin.stamp, oct_stamp_of(footing->origin.path)))
        return false;
    const oct_scene *scene = &footing->scene->scene;
    const oct_image *map = &scene->lighting.sky.map;
    const size_t map_bytes = (size_t)map->width * (size_t)map->height * sizeof(float[4]);
    return oct_pool_bytes(scene->voxels.pool) + map_bytes > QUICK_BYTES;
}

static bool begin_journal(oct_recorder *recorder, oct_held_scene *scene, oct_error *error) {
    journal *log = open_journal(recorder, NULL, 0, error);
    if (!log)
        return false;
    const bool builds_on_file = should_build_on_file(&recorder->footing);
    if (builds_on_file)
        log->last = oct_held_scene_retain(recorder->footing.scene);
    if (!append(log, scene, error) ||
        !oct_journal_file_publish(&log->file, &recorder->outdated, error)) {
        remove_journal(log);
        return false;
    }
    if (!builds_on_file)
        allow_growth(log);
    recorder->current = log;
    return true;
}

bool oct_recorder_record(oct_recorder *recorder, oct_held_scene *scene, oct_error *error) {
    if (!scene || (recorder->current && !oct_journal_file_is_in_place(&recorder->current->file)))
        end_journal(recorder);
    if (!scene) {
        oct_journal_file_remove(&recorder->outdated);
        return true;
    }
    return recorder->current ? append(recorder->current, scene, error)
                             : begin_journal(recorder, scene, error);
}
