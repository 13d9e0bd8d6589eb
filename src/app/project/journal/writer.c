#include "app/project/journal/writer.h"

#include "app/project/journal/journal.h"

#include <stdlib.h>

enum {
    QUICK_BYTES = 4 << 20, // a scene this small is quick enough to write whole
    SPARE_BYTES = 1 << 20, // how far past twice its first state a journal may grow
    MAX_STATES = 4096,     // bounds the time of a recovery
};

typedef struct oct_active_journal {
    oct_journal_file file;
    oct_journal_encoder encoder;
    oct_shared_scene *last; // the scene of its last state
    oct_origin origin;
    oct_task *task; // writes the first state of a compacted journal
    uint64_t state_count;
    uint64_t max_bytes; // it is compacted past this
} active_journal;

void oct_journal_base_clear(oct_journal_base *base) {
    oct_shared_scene_replace(&base->scene, NULL);
    oct_journal_file_close(&base->journal);
}

// ---- Journals

static void free_journal(void *user) {
    active_journal *journal = user;
    oct_journal_encoder_close(&journal->encoder);
    oct_journal_file_close(&journal->file);
    oct_shared_scene_release(journal->last);
    free(journal);
}

static void remove_journal(active_journal *journal) {
    oct_journal_file_remove(&journal->file);
    free_journal(journal);
}

static bool fail_in_journal(const active_journal *journal, oct_error *error) {
    const char *path = journal->file.path;
    return oct_fail_in(error, "%.*s", (int)(oct_path_name(path) - path - 1), path);
}

// In a new temporary file, unless a file is given, which it takes if it succeeds.
static active_journal *open_journal(const oct_journal_writer *writer, oct_journal_file *file,
                                    uint64_t size, oct_error *error) {
    active_journal *journal = calloc(1, sizeof *journal);
    if (!journal) {
        oct_fail_no_memory(error);
        return NULL;
    }
    journal->origin = writer->base.origin;
    if (file)
        journal->file = *file;
    const bool ok = (file || oct_journal_file_create(&journal->file, error)) &&
                    (oct_journal_encoder_open(&journal->encoder, journal->file.handle, size,
                                              &writer->context, error) ||
                     fail_in_journal(journal, error));
    if (file)
        *(ok ? file : &journal->file) = (oct_journal_file){0};
    if (!ok)
        remove_journal(journal);
    return ok ? journal : NULL;
}

static bool append(active_journal *journal, oct_shared_scene *scene, oct_error *error) {
    if (scene == journal->last && journal->encoder.has_state)
        return true;
    if (!oct_journal_append(&journal->encoder, journal->last ? &journal->last->scene : NULL,
                            &scene->scene, &journal->origin, error))
        return fail_in_journal(journal, error);
    oct_shared_scene_replace(&journal->last, oct_shared_scene_retain(scene));
    journal->state_count++;
    return true;
}

static void allow_growth(active_journal *journal) {
    journal->max_bytes = 2 * journal->encoder.sink.size + SPARE_BYTES;
    journal->state_count = 0;
}

// ---- Compacting. A new journal gets the whole scene, then the changes made meanwhile.

// It is synced, since the journal that it replaces may already be safe on the disk.
static bool write_compacted(void *user, const oct_context *context, oct_error *error) {
    active_journal *compacted = user;
    compacted->encoder.sink.context = context;
    return oct_journal_append(&compacted->encoder, NULL, &compacted->last->scene,
                              &compacted->origin, error) &&
           oct_handle_sync(compacted->file.handle, error);
}

static void start_compacting(oct_journal_writer *writer) {
    // A failed compaction loses nothing, and is tried again once the journal has grown.
    allow_growth(writer->current);
    oct_error ignored;
    active_journal *compacted = open_journal(writer, NULL, 0, &ignored);
    if (!compacted)
        return;
    compacted->last = oct_shared_scene_retain(writer->current->last);
    compacted->task = oct_task_start(
        &(oct_task_desc){"Compacting", write_compacted, compacted, writer->wakeup}, &ignored);
    if (compacted->task)
        writer->compacted = compacted;
    else
        remove_journal(compacted);
}

static void finish_compacting(oct_journal_writer *writer, bool is_written) {
    active_journal *compacted = writer->compacted;
    writer->compacted = NULL;
    oct_task_destroy(compacted->task);
    compacted->encoder.sink.context = &writer->context;
    allow_growth(compacted);
    oct_error ignored;
    if (is_written && append(compacted, writer->current->last, &ignored) &&
        oct_journal_file_publish(&compacted->file, &writer->current->file, &ignored)) {
        free_journal(writer->current);
        writer->current = compacted;
    } else {
        remove_journal(compacted);
    }
}

static void stop_compacting(oct_journal_writer *writer) {
    if (!writer->compacted)
        return;
    oct_file_remove(writer->compacted->file.path);
    oct_task_abandon(writer->compacted->task, free_journal);
    writer->compacted = NULL;
}

void oct_journal_writer_compact(oct_journal_writer *writer) {
    const active_journal *journal = writer->current;
    if (writer->compacted) {
        const oct_task_state state = oct_task_poll(writer->compacted->task);
        if (state != OCT_TASK_RUNNING)
            finish_compacting(writer, state == OCT_TASK_DONE);
    } else if (journal && (journal->encoder.sink.size > journal->max_bytes ||
                           journal->state_count > MAX_STATES)) {
        start_compacting(writer);
    }
}

// ---- Recording

static void mark_outdated(oct_journal_writer *writer, oct_journal_file *file) {
    if (!oct_journal_file_is_open(file))
        return;
    oct_journal_file_remove(&writer->outdated);
    writer->outdated = *file;
    *file = (oct_journal_file){0};
}

static void end_journal(oct_journal_writer *writer) {
    stop_compacting(writer);
    if (!writer->current)
        return;
    mark_outdated(writer, &writer->current->file);
    free_journal(writer->current);
    writer->current = NULL;
}

void oct_journal_writer_close(oct_journal_writer *writer) {
    end_journal(writer);
    oct_journal_file_close(&writer->outdated);
    oct_journal_base_clear(&writer->base);
}

// Appending to the recovered journal makes new edits safe without writing the whole scene first.
static void resume(oct_journal_writer *writer) {
    oct_journal_base *base = &writer->base;
    oct_journal_file_remove(&writer->outdated);
    writer->current = open_journal(writer, &base->journal, base->journal_bytes, &(oct_error){0});
    if (writer->current)
        writer->current->last = oct_shared_scene_retain(base->scene);
    mark_outdated(writer, &base->journal);
    oct_journal_base_clear(base);
}

void oct_journal_writer_start_from(oct_journal_writer *writer, oct_journal_base *base) {
    end_journal(writer);
    oct_journal_base_clear(&writer->base);
    writer->base = *base;
    *base = (oct_journal_base){0};
    if (oct_journal_file_is_open(&writer->base.journal))
        resume(writer);
}

// A large scene's first state only refers to its file, until a compaction has written it whole.
static bool should_build_on_file(const oct_journal_base *base) {
    if (!base->scene || base->origin.stamp.size == 0 ||
        !oct_file_stamps_equal(base->origin.stamp, oct_file_stamp_of(base->origin.path)))
        return false;
    const oct_scene *scene = &base->scene->scene;
    const oct_image *map = &scene->lighting.sky.map;
    const size_t map_bytes = (size_t)map->width * (size_t)map->height * sizeof(float[4]);
    return oct_pool_bytes(scene->voxels.pool) + map_bytes > QUICK_BYTES;
}

static bool begin_journal(oct_journal_writer *writer, oct_shared_scene *scene, oct_error *error) {
    active_journal *journal = open_journal(writer, NULL, 0, error);
    if (!journal)
        return false;
    const bool builds_on_file = should_build_on_file(&writer->base);
    if (builds_on_file)
        journal->last = oct_shared_scene_retain(writer->base.scene);
    if (!append(journal, scene, error) ||
        !oct_journal_file_publish(&journal->file, &writer->outdated, error)) {
        remove_journal(journal);
        return false;
    }
    if (!builds_on_file)
        allow_growth(journal);
    writer->current = journal;
    return true;
}

bool oct_journal_writer_record(oct_journal_writer *writer, oct_shared_scene *scene,
                               oct_error *error) {
    if (!scene || (writer->current && !oct_journal_file_is_in_place(&writer->current->file)))
        end_journal(writer);
    if (!scene) {
        oct_journal_file_remove(&writer->outdated);
        return true;
    }
    return writer->current ? append(writer->current, scene, error)
                           : begin_journal(writer, scene, error);
}
