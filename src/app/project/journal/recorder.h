// Keeps one scene's journal up to date and short. One thread at a time uses it; see keeper.h.
#ifndef OCT_APP_PROJECT_JOURNAL_RECORDER_H
#define OCT_APP_PROJECT_JOURNAL_RECORDER_H

#include "app/editor/held_scene.h"
#include "app/editor/waker.h"
#include "app/project/journal/file.h"
#include "app/project/origin.h"
#include "os/sink.h"

// Where a scene's unsaved work starts from.
typedef struct oct_journal_base {
    oct_held_scene *scene;
    oct_origin origin;
    // A journal that ends in the scene after so many bytes. With none, the origin's file holds it.
    oct_journal_file journal;
    uint64_t journal_bytes;
} oct_journal_base;

void oct_journal_base_clear(oct_journal_base *footing);

typedef struct oct_recorder oct_recorder;

// The waker asks for oct_recorder_tend. The context, borrowed or NULL, can stop a write.
oct_recorder *oct_recorder_create(oct_waker waker, const oct_context *context, oct_error *error);
// The journal stays on the disk.
void oct_recorder_destroy(oct_recorder *recorder);

// Takes the footing, and leaves it cleared. The present journal goes at the next record.
void oct_recorder_start_from(oct_recorder *recorder, oct_journal_base *footing);
// A NULL scene has no unsaved work, and so no journal.
bool oct_recorder_record(oct_recorder *recorder, oct_held_scene *scene, oct_error *error);
// Starts or finishes a compaction, which runs beside the records.
void oct_recorder_tend(oct_recorder *recorder);

#endif
