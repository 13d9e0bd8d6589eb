// Commands on materials. Each is one undo step, or says why it did nothing.
#ifndef OCT_APP_EDITOR_COMMANDS_MATERIALS_H
#define OCT_APP_EDITOR_COMMANDS_MATERIALS_H

#include "app/editor/editor.h"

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
// Its voxels, in all layers, become plain. The last material takes its place in the list.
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

#endif
