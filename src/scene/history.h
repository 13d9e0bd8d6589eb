// Undo and redo: a sequence of named states of one scene. They share their nodes, so a step costs
// only what it changed, and going to any state takes microseconds.
#ifndef OCT_SCENE_HISTORY_H
#define OCT_SCENE_HISTORY_H

#include "scene/scene.h"

enum { OCT_MAX_UNDO_STEPS = 4095 };

typedef struct oct_history oct_history;

// Starts at the scene as it is. The oldest steps are dropped while undoing holds more than
// `budget_bytes`, but the latest never is. NULL on failure.
oct_history *oct_history_create(const oct_scene *scene, size_t budget_bytes, oct_error *error);
// From the next step on, keeps at most this many: 1 to OCT_MAX_UNDO_STEPS, which is the default.
void oct_history_limit_steps(oct_history *history, int count);
// NULL may be destroyed too.
void oct_history_destroy(oct_history *history);

// Call it after a change. It drops the steps that could be redone. If it fails, it takes the
// change back.
bool oct_history_record(oct_history *history, oct_scene *scene, const char *name, oct_error *error);
// Makes the scene the present state with no step and no new version, as when another layer becomes
// active. No backup may exist.
bool oct_history_amend(oct_history *history, const oct_scene *scene, oct_error *error);
// Whether the scene is untouched since the present state. If so, there is nothing to record.
bool oct_history_is_current(const oct_history *history, const oct_scene *scene);

// All that is recorded between the two, as in a drag, is one step of this name. Groups may nest.
void oct_history_begin_group(oct_history *history, const char *name);
void oct_history_end_group(oct_history *history);

// Steps count from 1. The first `position` are done, and the rest can be redone.
int oct_history_step_count(const oct_history *history);
int oct_history_position(const oct_history *history);
const char *oct_history_step_name(const oct_history *history, int index);
// Differs for each state that was recorded, so it tells whether the present one is the one saved.
uint64_t oct_history_version(const oct_history *history);

// Undoes or redoes up to a position, and ends any group. False if there is no such position.
bool oct_history_go_to(oct_history *history, oct_scene *scene, int position);

// A copy that shares the states, or NULL.
oct_history *oct_history_back_up(const oct_history *history, oct_error *error);
// Makes the history as it was then, and destroys the backup.
void oct_history_restore(oct_history *history, oct_history *backup);

#endif
