#include "app/project/dirty_state.h"

#include <string.h>

static bool is_as_saved(const oct_dirty_state *dirty) {
    if (!dirty->saved_state)
        return false;
    const oct_scene *saved = &dirty->saved->scene;
    oct_scene current; // a shallow copy
    memcpy(&current, oct_editor_scene(dirty->editor), sizeof current);
    current.selection = saved->selection;
    current.has_selection = saved->has_selection;
    current.active_layer = saved->active_layer;
    return oct_scene_state_matches(dirty->saved_state, &current);
}

static void compare(oct_dirty_state *dirty, oct_journal_base *base) {
    dirty->change_count = oct_editor_change_count(dirty->editor);
    dirty->is_modified = !is_as_saved(dirty);
    oct_autosave_set_scene(
        dirty->autosave, dirty->is_modified ? oct_editor_retain_scene(dirty->editor) : NULL, base);
}

static void forget_saved(oct_dirty_state *dirty) {
    if (dirty->saved_state)
        oct_scene_state_free(dirty->saved_state);
    dirty->saved_state = NULL;
    oct_shared_scene_replace(&dirty->saved, NULL);
}

bool oct_dirty_state_open(oct_dirty_state *dirty, oct_editor *editor, oct_wakeup wakeup,
                          oct_error *error) {
    *dirty = (oct_dirty_state){.editor = editor, .autosave = oct_autosave_create(wakeup, error)};
    if (dirty->autosave)
        oct_dirty_state_start_from(dirty,
                                   &(oct_journal_base){.scene = oct_editor_retain_scene(editor)});
    return dirty->autosave;
}

void oct_dirty_state_close(oct_dirty_state *dirty) {
    oct_autosave_destroy(dirty->autosave);
    forget_saved(dirty);
}

void oct_dirty_state_update(oct_dirty_state *dirty) {
    if (dirty->change_count != oct_editor_change_count(dirty->editor))
        compare(dirty, NULL);
}

void oct_dirty_state_start_from(oct_dirty_state *dirty, oct_journal_base *base) {
    forget_saved(dirty);
    dirty->origin = base->origin;
    if (!oct_journal_file_is_open(&base->journal)) {
        dirty->saved = oct_shared_scene_retain(base->scene);
        dirty->saved_state = oct_scene_state_take(&base->scene->scene);
    }
    compare(dirty, base);
}
