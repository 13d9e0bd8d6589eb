// Autosave: runs the journal writer on a thread of its own, which sleeps while nothing changes.
#ifndef OCT_APP_PROJECT_JOURNAL_AUTOSAVE_THREAD_H
#define OCT_APP_PROJECT_JOURNAL_AUTOSAVE_THREAD_H

#include "app/project/journal/writer.h"

typedef struct oct_autosave oct_autosave;

// The wakeup is called when oct_autosave_problem changes. NULL on failure.
oct_autosave *oct_autosave_create(oct_wakeup wakeup, oct_error *error);
// It first records the scene last set. Accepts NULL.
void oct_autosave_destroy(oct_autosave *autosave);

// Takes the scene to record, or NULL if there is no unsaved work. After an open or a save it also
// takes a new base, which is otherwise NULL.
void oct_autosave_set_scene(oct_autosave *autosave, oct_shared_scene *scene,
                            oct_journal_base *base);
// Why the last record failed, or OCTRAY_OK. Failed ones are tried again.
oct_error oct_autosave_problem(oct_autosave *autosave);
// The age in seconds of the oldest edit that is not yet in the journal; 0 if there is none.
double oct_autosave_lag(oct_autosave *autosave);

#endif
