// The colours that the visible voxels have, found in the background.
#ifndef OCT_APP_EDITOR_SCENE_COLORS_H
#define OCT_APP_EDITOR_SCENE_COLORS_H

#include "app/editor/document.h"
#include "app/editor/task.h"

enum { OCT_MAX_SCENE_COLORS = 256 };

typedef struct oct_color_list {
    uint32_t colors[OCT_MAX_SCENE_COLORS]; // as oct_sort_colors leaves them
    int count;
    bool has_more; // then these are common ones, judged by how many leaves are stored with each
} oct_color_list;

// Zeroed, it has no colours yet. It must not move during a search.
typedef struct oct_scene_colors {
    oct_color_list list;
    bool is_known;
    uint64_t change_count; // of the editor, when the last search began
    oct_task *task;        // the search under way, which owns the next two
    oct_shared_scene *scene;
    oct_color_list found;
} oct_scene_colors;

// Call it in each frame that shows them. It starts a search if the scene has changed, though not
// during a drag, and collects one that has ended.
void oct_scene_colors_update(oct_scene_colors *colors, const oct_editor *editor, oct_wakeup wakeup);
void oct_scene_colors_free(oct_scene_colors *colors);

#endif
