// The journal writer: keeps one scene's journal up to date, and compacts it when it grows. Only one
// thread at a time may use it; see autosave_thread.h.
#ifndef OCT_APP_PROJECT_JOURNAL_WRITER_H
#define OCT_APP_PROJECT_JOURNAL_WRITER_H

#include "app/editor/shared_scene.h"
#include "app/editor/task.h"
#include "app/project/journal/file.h"
#include "app/project/origin.h"

// The scene that unsaved work starts from: as it was opened, saved or recovered.
typedef struct oct_journal_base {
    oct_shared_scene *scene;
    oct_origin origin;
    // After a recovery, the journal whose first `journal_bytes` hold the scene. Otherwise it is
    // closed, and the origin's file holds the scene.
    oct_journal_file journal;
    uint64_t journal_bytes;
} oct_journal_base;

void oct_journal_base_clear(oct_journal_base *base);

// To start, set the first two and zero the rest. It must not move afterwards.
typedef struct oct_journal_writer {
    oct_wakeup wakeup;   // asks for oct_journal_writer_compact
    oct_context context; // can cancel a write
    oct_journal_base base;
    oct_journal_file outdated; // it stays until another takes its place
    struct oct_active_journal *current, *compacted;
} oct_journal_writer;

// The journal stays on the disk.
void oct_journal_writer_close(oct_journal_writer *writer);

// Takes the base, and leaves it cleared. The current journal is replaced at the next record.
void oct_journal_writer_start_from(oct_journal_writer *writer, oct_journal_base *base);
// Appends the scene. NULL means that there is no unsaved work, and removes the journal.
bool oct_journal_writer_record(oct_journal_writer *writer, oct_shared_scene *scene,
                               oct_error *error);
// Starts a compaction if one is due, or finishes one whose task has ended. It does not wait.
void oct_journal_writer_compact(oct_journal_writer *writer);

#endif
