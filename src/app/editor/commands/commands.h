// The edits that the interface can ask for. Each goes through the command queue and, unless it says
// otherwise, is one undo step or reports why it did nothing.
#ifndef OCT_APP_EDITOR_COMMANDS_COMMANDS_H
#define OCT_APP_EDITOR_COMMANDS_COMMANDS_H

#include "app/editor/document.h"
#include "edit/connected.h"

typedef struct oct_change_desc {
    const char *name; // of the undo step and the task; copied
    // Changes a copy of the scene, on a task. The copy is dropped on failure, and makes no undo
    // step if it is unchanged.
    bool (*apply)(oct_scene *scene, void *data, const oct_context *context, oct_error *error);
    // May be NULL. Called once on the interface thread, even if the change fails or never runs.
    void (*finish)(oct_editor *editor, void *data, bool is_done);
    void *data;
    size_t data_bytes; // this many are copied. With 0, `data` is passed on as it is
} oct_change_desc;

void oct_editor_change(oct_editor *editor, const oct_change_desc *change);
// For sliders: consecutive changes of one name are one undo step, until oct_editor_end_adjusting or
// any other edit. `apply` must be quick, since it runs on this thread, with an empty context.
void oct_editor_adjust(oct_editor *editor, const oct_change_desc *change);
void oct_editor_end_adjusting(oct_editor *editor);

// These make no undo step. A position is as in scene/history.h.
void oct_editor_set_active_layer(oct_editor *editor, int layer);
void oct_editor_undo(oct_editor *editor);
void oct_editor_redo(oct_editor *editor);
void oct_editor_go_to(oct_editor *editor, int position);

// ---- The selection and the clipboard

// All and invert choose among the visible voxels.
void oct_editor_select_all(oct_editor *editor);
void oct_editor_select_none(oct_editor *editor);
void oct_editor_invert_selection(oct_editor *editor);

// These need a selection. Filling makes its empty cells solid, and painting recolours the rest,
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

// The bounds of the selected voxels or, with no selection, of the active layer. They may be empty.
oct_box oct_edit_target_bounds(const oct_scene *scene);

// ---- Layers

void oct_editor_add_layer(oct_editor *editor);
void oct_editor_duplicate_layer(oct_editor *editor, int layer);
void oct_editor_delete_layer(oct_editor *editor, int layer);
void oct_editor_rename_layer(oct_editor *editor, int layer, const char *name);
void oct_editor_move_layer(oct_editor *editor, int layer, int new_index);
void oct_editor_show_layer(oct_editor *editor, int layer, bool is_visible);
// Hides all the others or, if they already are hidden, shows them all.
void oct_editor_isolate_layer(oct_editor *editor, int layer);
void oct_editor_merge_layer_down(oct_editor *editor, int layer);
void oct_editor_merge_visible_layers(oct_editor *editor);
void oct_editor_select_layer_voxels(oct_editor *editor, int layer);

// See measure/topology/component_edits.h. Both report what they found.
void oct_editor_split_layer(oct_editor *editor, int layer, oct_connectivity connectivity);
void oct_editor_drop_small_pieces(oct_editor *editor, int layer, oct_connectivity connectivity,
                                  uint64_t min_volume);

// ---- Materials

typedef struct oct_material_preset {
    const char *name;
    oct_material material;
} oct_material_preset;

enum { OCT_MATERIAL_PRESETS = 10 };

extern const oct_material_preset oct_material_presets[OCT_MATERIAL_PRESETS];

// Its name or, if it has none, its kind and number, such as "Glass 3".
void oct_material_title(const oct_scene *scene, int index, char title[OCT_MAX_NAME_BYTES]);

// It becomes the tools' material. A name that is taken gets a number.
void oct_editor_add_material(oct_editor *editor, const oct_material *material, const char *name);
// Its voxels, in all layers, get the default material. The last material takes its index.
void oct_editor_delete_material(oct_editor *editor, int index);
void oct_editor_rename_material(oct_editor *editor, int index, const char *name);
// As oct_editor_adjust.
void oct_editor_adjust_material(oct_editor *editor, const char *step_name, int index,
                                const oct_material *material);

typedef enum oct_material_target {
    OCT_TO_SELECTION,
    OCT_TO_COLOR, // the visible voxels that have the tools' colour
    OCT_TO_LAYER, // the active one
} oct_material_target;

// The voxels keep their colours. A selection limits it.
void oct_editor_assign_material(oct_editor *editor, int index, oct_material_target target);

// ---- Stored cameras

// At the end of the list, with an unused name.
void oct_editor_add_camera(oct_editor *editor, const oct_view *view);
void oct_editor_update_camera(oct_editor *editor, int index, const oct_view *view);
void oct_editor_rename_camera(oct_editor *editor, int index, const char *name);
void oct_editor_delete_camera(oct_editor *editor, int index);
// The first is the one that the scene opens and renders with.
void oct_editor_move_camera(oct_editor *editor, int index, int new_index);

// ---- The sun, the sky and the ground

enum { OCT_LIGHT_PRESETS = 6 };

// The first is a new scene's lighting.
extern const char *const oct_light_preset_names[OCT_LIGHT_PRESETS];

// Replaces the sun and the sky, and leaves the ground.
void oct_editor_use_light_preset(oct_editor *editor, int preset);
// As oct_editor_adjust. The sky keeps the map that it has.
void oct_editor_adjust_lighting(oct_editor *editor, const char *step_name,
                                const oct_lighting *lighting);
// Reads a .hdr environment map into the scene or, with NULL, removes the one that is there.
void oct_editor_set_sky_map(oct_editor *editor, const char *path);

#endif
