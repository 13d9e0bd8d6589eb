#include "app/project/dirty_state.h"

#include <string.h>

static bool is_as_saved(const oct_dirty_state *ledger) {
    if (!ledger->saved_state)
        return false;
    const oct_scene *saved = &ledger->saved->scene;
    oct_scene work; // borrows all that it has
    memcpy(&work, oct_editor_scene(ledger->editor), sizeof work);
    work.selection = saved->selection;
    work.has_selection = saved->has_selection;
    work.active_layer = saved->active_layer;
    return oct_scene_state_matches(ledger->saved_state, &work);
}

static void compare(oct_dirty_state *ledger, oct_journal_base *footing) {
    ledger->change_count = oct_editor_change_count(ledger->editor);
    ledger->is_modified = !is_as_saved(ledger);
    oct_autosave_note(ledger->keeper, ledger->is_modified ? oct_editor_hold(ledger->editor) : NULL,
                      footing);
}

static void forget_saved(oct_dirty_state *ledger) {
    if (ledger->saved_state)
        oct_scene_state_free(ledger->saved_state);
    ledger->saved_state = NULL;
    oct_held_scene_replace(&ledger->saved, NULL);
}

bool oct_dirty_state_open(oct_dirty_state *ledger, oct_editor *editor, oct_waker waker,
                          oct_error *error) {
    *ledger = (oct_dirty_state){.editor = editor, .keeper = oct_autosave_create(waker, error)};
    if (ledger->keeper)
        oct_dirty_state_start_from(ledger, &(oct_journal_base){.scene = oct_editor_hold(editor)});
    return ledger->keeper;
}

void oct_dirty_state_close(oct_dirty_state *ledger) {
    oct_autosave_destroy(ledger->keeper);
    forget_saved(ledger);
}

void oct_dirty_state_update(oct_dirty_state *ledger) {
    if (ledger->change_count != oct_editor_change_count(ledger->editor))
        compare(ledger, NULL);
}

void oct_dirty_state_start_from(oct_dirty_state *ledger, oct_journal_base *footing) {
    forget_saved(ledger);
    ledger->origin = footing->origin;
    if (!oct_journal_file_is_open(&footing->journal)) {
        ledger->saved = oct_held_scene_retain(footing->scene);
        ledger->saved_state = oct_scene_state_take(&footing->scene->scene);
    }
    compare(ledger, footing);
}

void oct_dirty_state_discard(oct_dirty_state *ledger) {
    oct_autosave_note(ledger->keeper, NULL, NULL);
}
