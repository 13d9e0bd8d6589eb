// Commands on layers. Each is one undo step, or says why it did nothing.
#ifndef OCT_APP_EDITOR_COMMANDS_LAYERS_H
#define OCT_APP_EDITOR_COMMANDS_LAYERS_H

#include "app/editor/editor.h"
#include "edit/connected.h"

void oct_editor_add_layer(oct_editor *editor);
void oct_editor_duplicate_layer(oct_editor *editor, int layer);
void oct_editor_delete_layer(oct_editor *editor, int layer);
void oct_editor_rename_layer(oct_editor *editor, int layer, const char *name);
void oct_editor_move_layer(oct_editor *editor, int layer, int place);
void oct_editor_show_layer(oct_editor *editor, int layer, bool is_visible);
// Hides all the others or, if they already are hidden, shows them all.
void oct_editor_isolate_layer(oct_editor *editor, int layer);
void oct_editor_merge_layer_down(oct_editor *editor, int layer);
void oct_editor_merge_visible_layers(oct_editor *editor);
void oct_editor_select_layer_voxels(oct_editor *editor, int layer);

// See measure/topology/component_edits.h. Both say what they found.
void oct_editor_split_layer(oct_editor *editor, int layer, oct_connectivity connectivity);
void oct_editor_drop_small_pieces(oct_editor *editor, int layer, oct_connectivity connectivity,
                                  uint64_t min_volume);

#endif
