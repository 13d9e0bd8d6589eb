// Records unsaved work on a thread of its own, which sleeps while nothing changes.
#ifndef OCT_PROJECT_KEEPER_H
#define OCT_PROJECT_KEEPER_H

#include "project/recorder.h"

typedef struct oct_keeper oct_keeper;

// The waker tells that the problem has changed. NULL on failure.
oct_keeper *oct_keeper_create(oct_waker waker, oct_error *error);
// It first records the scene last noted. NULL may be destroyed too.
void oct_keeper_destroy(oct_keeper *keeper);

// Takes the scene, or NULL if there is no unsaved work. After an open or a save it also takes a new
// footing, which is otherwise NULL.
void oct_keeper_note(oct_keeper *keeper, oct_held_scene *scene, oct_footing *footing);
// Why the last record failed; empty if it did not. Failed ones are tried again.
oct_error oct_keeper_problem(oct_keeper *keeper);
// The age in seconds of the oldest edit that is not yet in the journal; 0 if there is none.
double oct_keeper_lag(oct_keeper *keeper);

#endif
