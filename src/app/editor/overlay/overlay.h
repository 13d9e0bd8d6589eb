// The overlay: the tool's highlight or handles, the selection, mirror planes and the inspector.
#ifndef OCT_APP_EDITOR_OVERLAY_OVERLAY_H
#define OCT_APP_EDITOR_OVERLAY_OVERLAY_H

#include "app/editor/document.h"
#include "app/editor/draw_list.h"

// Quick enough for every frame. The list lasts until the next call.
const oct_draw_list *oct_editor_overlay(oct_editor *editor, const oct_viewport *viewport);
// Frees what is cached between frames, which holds references into the scene's pool.
void oct_editor_free_overlay(oct_editor *editor);

#endif
