// Knows whether the editor's scene differs from its file, and has the difference kept for recovery.
#ifndef OCT_PROJECT_LEDGER_H
#define OCT_PROJECT_LEDGER_H

#include "editor/editor.h"
#include "project/keeper.h"
#include "scene/state.h"

typedef struct oct_ledger {
    oct_origin origin;
    bool is_modified; // choosing voxels or the active layer modifies nothing

    oct_editor *editor;
    oct_keeper *keeper;
    oct_held_scene *saved;
    oct_scene_state *saved_state; // NULL for a recovered scene, which no file holds
    uint64_t change_count;
} oct_ledger;

// The editor's scene counts as saved, to no file. Close the ledger whether or not it fails.
bool oct_ledger_open(oct_ledger *ledger, oct_editor *editor, oct_waker waker, oct_error *error);
void oct_ledger_close(oct_ledger *ledger);

// Looks at the editor's scene.
void oct_ledger_update(oct_ledger *ledger);
// After an open, a save or a recovery. It takes the footing.
void oct_ledger_start_from(oct_ledger *ledger, oct_footing *footing);
// The user wants the changes neither saved nor kept. No update may follow.
void oct_ledger_discard(oct_ledger *ledger);

#endif
