// Knows whether the editor's scene differs from its file, and has the difference kept for recovery.
#ifndef OCT_APP_PROJECT_DIRTY_STATE_H
#define OCT_APP_PROJECT_DIRTY_STATE_H

#include "app/editor/editor.h"
#include "app/project/journal/autosave_thread.h"
#include "scene/state.h"

typedef struct oct_dirty_state {
    oct_origin origin;
    bool is_modified; // choosing voxels or the active layer modifies nothing

    oct_editor *editor;
    oct_autosave *keeper;
    oct_held_scene *saved;
    oct_scene_state *saved_state; // NULL for a recovered scene, which no file holds
    uint64_t change_count;
} oct_dirty_state;

// The editor's scene counts as saved, to no file. Close the ledger whether or not it fails.
bool oct_dirty_state_open(oct_dirty_state *ledger, oct_editor *editor, oct_waker waker,
                          oct_error *error);
void oct_dirty_state_close(oct_dirty_state *ledger);

// Looks at the editor's scene.
void oct_dirty_state_update(oct_dirty_state *ledger);
// After an open, a save or a recovery. It takes the footing.
void oct_dirty_state_start_from(oct_dirty_state *ledger, oct_journal_base *footing);
// The user wants the changes neither saved nor kept. No update may follow.
void oct_dirty_state_discard(oct_dirty_state *ledger);

#endif
