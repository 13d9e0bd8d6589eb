#include "scene/history.h"

#include "scene/state.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

enum { RING_SIZE = OCT_MAX_UNDO_STEPS + 1 };

typedef struct undo_step {
    char name[OCT_MAX_NAME_BYTES];
    oct_scene_state *after;
    uint64_t version;
    size_t bytes; // that the state before holds and this one does not; 0 within a group
    int references;
} undo_step;

struct oct_history {
    undo_step *ring[RING_SIZE]; // step 0 is only the oldest state
    int first, count, position, max_steps;
    size_t budget_bytes, done_bytes;
    uint64_t last_version;
    int group_depth;
    bool group_has_step;
    char group_name[OCT_MAX_NAME_BYTES];
};

static int slot_of(const oct_history *history, int index) {
    return (history->first + index) % RING_SIZE;
}

static undo_step *step_at(const oct_history *history, int index) {
    return history->ring[slot_of(history, index)];
}

static undo_step *make_step(oct_history *history, const oct_scene *scene, const char *name,
                            oct_error *error) {
    undo_step *made = calloc(1, sizeof *made);
    oct_scene_state *state = made ? oct_scene_state_take(scene) : NULL;
    if (!state) {
        free(made);
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for a step to undo");
        return NULL;
    }
    *made = (undo_step){.after = state, .version = ++history->last_version, .references = 1};
    snprintf(made->name, sizeof made->name, "%s", name);
    return made;
}

static void release_step(undo_step *held) {
    if (--held->references > 0)
        return;
    oct_scene_state_free(held->after);
    free(held);
}

static void drop_steps_after(oct_history *history, int last) {
    for (; history->count > last; history->count--)
        release_step(step_at(history, history->count));
}

static oct_history *allocate_history(oct_error *error) {
    oct_history *history = calloc(1, sizeof *history);
    if (!history)
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the steps to undo");
    return history;
}

oct_history *oct_history_create(const oct_scene *scene, size_t budget_bytes, oct_error *error) {
    oct_history *history = allocate_history(error);
    if (!history)
        return NULL;
    history->budget_bytes = budget_bytes;
    history->max_steps = OCT_MAX_UNDO_STEPS;
    history->ring[0] = make_step(history, scene, "", error);
    if (history->ring[0])
        return history;
    free(history);
    return NULL;
}

void oct_history_limit_steps(oct_history *history, int count) {
    assert(count >= 1 && count <= OCT_MAX_UNDO_STEPS);
    history->max_steps = count;
}

void oct_history_destroy(oct_history *history) {
    if (history)
        drop_steps_after(history, -1);
    free(history);
}

// ---- Recording

static void drop_oldest(oct_history *history) {
    release_step(step_at(history, 0));
    history->first = slot_of(history, 1);
    history->count--;
    history->position--;
    history->done_bytes -= step_at(history, 0)->bytes;
}

static void account_for_latest(oct_history *history) {
    undo_step *latest = step_at(history, history->position);
    latest->bytes =
        sizeof *latest +
        oct_scene_state_bytes_beyond(step_at(history, history->position - 1)->after, latest->after);
    history->done_bytes += latest->bytes;
    while (history->position > 1 && history->done_bytes > history->budget_bytes)
        drop_oldest(history);
}

bool oct_history_record(oct_history *history, oct_scene *scene, const char *name,
                        oct_error *error) {
    const bool is_grouped = history->group_depth > 0;
    undo_step *made = make_step(history, scene, is_grouped ? history->group_name : name, error);
    if (!made) {
        oct_scene_state_restore(step_at(history, history->position)->after, scene);
        return false;
    }
    history->position -= history->group_has_step;
    drop_steps_after(history, history->position);
    while (history->count >= history->max_steps)
        drop_oldest(history);
    history->position = ++history->count;
    history->ring[slot_of(history, history->position)] = made;
    history->group_has_step = is_grouped;
    if (!is_grouped)
        account_for_latest(history);
    return true;
}

bool oct_history_amend(oct_history *history, const oct_scene *scene, oct_error *error) {
    undo_step *present = step_at(history, history->position);
    assert(present->references == 1);
    oct_scene_state *state = oct_scene_state_take(scene);
    if (!state)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for a step to undo");
    oct_scene_state_free(present->after);
    present->after = state;
    return true;
}

bool oct_history_is_current(const oct_history *history, const oct_scene *scene) {
    return oct_scene_state_matches(step_at(history, history->position)->after, scene);
}

void oct_history_begin_group(oct_history *history, const char *name) {
    if (history->group_depth++ == 0)
        snprintf(history->group_name, sizeof history->group_name, "%s", name);
}

static void end_all_groups(oct_history *history) {
    if (history->group_has_step)
        account_for_latest(history);
    history->group_has_step = false;
    history->group_depth = 0;
}

void oct_history_end_group(oct_history *history) {
    if (--history->group_depth <= 0)
        end_all_groups(history);
}

// ---- Going back and forth

int oct_history_step_count(const oct_history *history) {
    return history->count;
}

int oct_history_position(const oct_history *history) {
    return history->position;
}

const char *oct_history_step_name(const oct_history *history, int index) {
    assert(index >= 1 && index <= history->count);
    return step_at(history, index)->name;
}

uint64_t oct_history_version(const oct_history *history) {
    return step_at(history, history->position)->version;
}

bool oct_history_go_to(oct_history *history, oct_scene *scene, int position) {
    const int from_last = history->count - position; // ending a group may drop the oldest steps
    end_all_groups(history);
    position = history->count - from_last;
    if (position < 0 || position > history->count)
        return false;
    while (history->position > position)
        history->done_bytes -= step_at(history, history->position--)->bytes;
    while (history->position < position)
        history->done_bytes += step_at(history, ++history->position)->bytes;
    oct_scene_state_restore(step_at(history, position)->after, scene);
    return true;
}

oct_history *oct_history_back_up(const oct_history *history, oct_error *error) {
    oct_history *backup = allocate_history(error);
    if (!backup)
        return NULL;
    *backup = *history;
    for (int i = 0; i <= history->count; i++)
        step_at(history, i)->references++;
    return backup;
}

void oct_history_restore(oct_history *history, oct_history *backup) {
    drop_steps_after(history, -1);
    backup->last_version = history->last_version;
    *history = *backup;
    if (history->group_has_step)
        step_at(history, history->position)->bytes = 0; // the group may have been ended since
    free(backup);
}
