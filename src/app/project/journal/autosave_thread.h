// Records unsaved work on a thread of its own, which sleeps while nothing changes.
#ifndef OCT_APP_PROJECT_JOURNAL_AUTOSAVE_THREAD_H
#define OCT_APP_PROJECT_JOURNAL_AUTOSAVE_THREAD_H

#include "app/project/journal/recorder.h"

typedef struct oct_autosave oct_autosave;

// The waker tells that the problem has changed. NULL on failure.
oct_autosave *oct_autosave_create(oct_waker waker, oct_error *error);
// It first records the scene last noted. NULL may be destroyed too.
void oct_autosave_destroy(oct_autosave *keeper);

// Takes the scene, or NULL if there is no unsaved work. After an open or a save it also takes a new
// footing, which is otherwise NULL.
void oct_autosave_note(oct_autosave *keeper, oct_held_scene *scene, oct_journal_base *footing);
// Why the last record failed; empty if it did not. Failed ones are tried again.
oct_error oct_autosave_problem(oct_autosave *keeper);
// The age in seconds of the oldest edit that is not yet in the journal; 0 if there is none.
double oct_autosave_lag(oct_autosave *keeper);

#endif
