// Tracks whether the editor's scene differs from its file, and passes unsaved work to autosave.
#ifndef OCT_APP_PROJECT_DIRTY_STATE_H
#define OCT_APP_PROJECT_DIRTY_STATE_H

#include "app/editor/editor.h"
#include "app/project/journal/autosave_thread.h"
#include "scene/state.h"

typedef struct oct_dirty_state {
    oct_origin origin;
    bool is_modified; // a change of the selection or of the active layer does not count

    oct_editor *editor;
    oct_autosave *autosave;
    oct_shared_scene *saved;
    oct_scene_state *saved_state; // NULL for a recovered scene, which no file holds
    uint64_t change_count;
} oct_dirty_state;

// The editor's scene starts as unmodified, with no file. Close it even if this fails.
bool oct_dirty_state_open(oct_dirty_state *dirty, oct_editor *editor, oct_wakeup wakeup,
                          oct_error *error);
void oct_dirty_state_close(oct_dirty_state *dirty);

// Compares the editor's scene with the saved one, if it has changed.
void oct_dirty_state_update(oct_dirty_state *dirty);
// Call it after an open, a save or a recovery. It takes the base.
void oct_dirty_state_start_from(oct_dirty_state *dirty, oct_journal_base *base);

#endif
