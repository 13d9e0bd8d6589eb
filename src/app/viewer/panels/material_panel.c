// The scene's materials, and the properties of the one that the tools use.
#include "app/editor/commands/commands.h"
#include "app/editor/tools/tool.h"
#include "app/viewer/panels/state.h"

static void describe(const void *user, int index, oct_list_row *row) {
    const oct_scene *scene = user;
    const oct_material *material = &scene->materials[index];
    oct_material_title(scene, index, row->name);
    row->icon = material->emission > 0            ? OCT_ICON_SUN
                : oct_material_is_glass(material) ? OCT_ICON_DROP
                : material->metallic > 0          ? OCT_ICON_MATERIAL
                                                  : OCT_ICON_SPHERE;
    row->can_rename = true;
}

static void lay_out_buttons(oct_panels *panels, oct_editor *editor, const oct_scene *scene,
                            int chosen) {
    char title[OCT_MAX_NAME_BYTES];
    oct_material_title(scene, chosen, title);
    const bool has_room = scene->material_count < OCT_MAX_MATERIALS;
    if (oct_form_button("New material", 0, has_room, "Start from a preset"))
        oct_ui_open_popup("presets");
    oct_form_align_icons(3);
    if (oct_form_icon_button("Duplicate", OCT_ICON_COPY, has_room, NULL))
        oct_editor_add_material(editor, &scene->materials[chosen], scene->material_names[chosen]);
    if (oct_form_icon_button("Rename", OCT_ICON_PENCIL, true, "Or double-click its name."))
        oct_list_start_renaming(&panels->materials, chosen, title);
    if (oct_form_icon_button("Delete", OCT_ICON_TRASH, chosen > 0,
                             "Its voxels stay, with the default material."))
        oct_editor_delete_material(editor, chosen);
    if (!oct_ui_begin_popup("presets"))
        return;
    for (int i = 0; i < OCT_MATERIAL_PRESETS; i++) {
        const oct_material_preset *preset = &oct_material_presets[i];
        if (oct_ui_menu_item(preset->name, NULL, false, true))
            oct_editor_add_material(editor, &preset->material, preset->name);
    }
    oct_ui_end_popup();
}

static void lay_out_properties(oct_panels *panels, oct_editor *editor, int index,
                               oct_material material) {
    const oct_property *changed = oct_form_properties(&oct_material_properties, &material, false);
    if (!changed)
        return;
    char step[64];
    snprintf(step, sizeof step, "Material: %s", changed->control.label);
    oct_editor_adjust_material(editor, step, index, &material);
    panels->is_adjusting = true;
}

static void lay_out_assigning(oct_editor *editor, const oct_scene *scene, int chosen) {
    oct_form_heading("Assign to");
    const float width = oct_form_share(3);
    if (oct_form_button("Selection", width, scene->has_selection, "The selected voxels"))
        oct_editor_assign_material(editor, chosen, OCT_TO_SELECTION);
    oct_ui_same_line(-1);
    if (oct_form_button("Colour", width, true,
                        scene->has_selection ? "The selected voxels of the current colour"
                                             : "All visible voxels of the current colour"))
        oct_editor_assign_material(editor, chosen, OCT_TO_COLOR);
    oct_ui_same_line(-1);
    if (oct_form_button("Layer", width, true,
                        scene->has_selection ? "The selected voxels of the active layer"
                                             : "All voxels of the active layer"))
        oct_editor_assign_material(editor, chosen, OCT_TO_LAYER);
}

void oct_material_panel_lay_out(oct_panels *panels, oct_app *app) {
    oct_editor *editor = app->editor;
    const oct_scene *scene = oct_panels_scene(panels, app);
    int *current = &oct_editor_settings(editor)->material;
    const int chosen = *current < scene->material_count ? *current : 0;
    const oct_list list = {"materials",
                           scene->material_count,
                           chosen,
                           oct_list_height(scene->material_count, 6, 6),
                           .describe = describe,
                           .user = scene};
    const oct_list_event event = oct_list_lay_out(&panels->materials, &list);
    if (event.action == OCT_LIST_CHOOSE)
        *current = event.index;
    else if (event.action == OCT_LIST_RENAME)
        oct_editor_rename_material(editor, event.index, panels->materials.name);
    lay_out_buttons(panels, editor, scene, chosen);
    lay_out_assigning(editor, scene, chosen);

    oct_form_heading("Properties");
    lay_out_properties(panels, editor, chosen, scene->materials[chosen]);
    if (chosen == 0)
        oct_form_note("These change every voxel that has no other material. For only some, make a "
                      "new material, and paint with it or assign it.");
}
