// Commands on the selection and the clipboard. Each is one undo step, or says why it did nothing.
#ifndef OCT_APP_EDITOR_COMMANDS_SELECTION_H
#define OCT_APP_EDITOR_COMMANDS_SELECTION_H

#include "app/editor/editor.h"

// All and invert choose among the visible voxels.
void oct_editor_select_all(oct_editor *editor);
void oct_editor_select_none(oct_editor *editor);
void oct_editor_invert_selection(oct_editor *editor);

// These need a selection. Filling makes its empty places solid, and painting recolours the rest,
// with the current colour and material.
void oct_editor_delete(oct_editor *editor);
void oct_editor_fill_selection(oct_editor *editor);
void oct_editor_paint_selection(oct_editor *editor);
void oct_editor_cut(oct_editor *editor);

// These act on the selected voxels or, with no selection, on the active layer.
void oct_editor_copy(oct_editor *editor);
// Puts a selected copy beside them, on the active layer.
void oct_editor_duplicate(oct_editor *editor);
void oct_editor_nudge(oct_editor *editor, oct_point by);
// About their middle, by quarter turns counterclockwise as seen from the axis's + side.
void oct_editor_turn(oct_editor *editor, int axis, int quarters);
void oct_editor_flip(oct_editor *editor, int axis);

bool oct_editor_can_paste(const oct_editor *editor);
// Puts the voxels on the active layer, selected, where they were copied. If voxels are in the way,
// they go beside those instead, so that nothing is lost.
void oct_editor_paste(oct_editor *editor);

// The box around the selected voxels or, with no selection, the active layer's. It may be empty.
oct_box oct_edit_target_bounds(const oct_scene *scene);

#endif
