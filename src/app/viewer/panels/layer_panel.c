// The layers, with the top one first.
#include "app/editor/commands/commands.h"
#include "app/viewer/panels/state.h"
#include "app/viewer/status.h"

static const oct_number_key touch_key = {"layers.pieces_touch_by", OCT_BY_FACE, OCT_BY_FACE,
                                         OCT_BY_VERTEX};
static const oct_number_key small_key = {"layers.small_piece", 8, 2, 1e9};

static void describe(const void *user, int index, oct_list_row *row) {
    const oct_layer *layer = &((const oct_scene *)user)->layers[index];
    const uint64_t voxels = oct_tree_voxel_count(&layer->voxels);
    memcpy(row->name, layer->name, sizeof layer->name);
    if (voxels == 0)
        snprintf(row->detail, sizeof row->detail, "empty");
    else if (voxels < 1000000000)
        oct_group_digits(voxels, row->detail);
    else
        snprintf(row->detail, sizeof row->detail, "%.2g", (double)voxels);
    row->icon = layer->is_hidden ? OCT_ICON_EYE_SLASH : OCT_ICON_EYE;
    row->icon_tip = layer->is_hidden ? "Show" : "Hide";
    row->is_dim = layer->is_hidden;
    row->can_rename = true;
}

static void lay_out_list(oct_panels *panels, oct_editor *editor, const oct_scene *scene) {
    const oct_list list = {"layers",
                           scene->layer_count,
                           scene->active_layer,
                           oct_list_height(scene->layer_count, 5, 9),
                           .is_upside_down = true,
                           .can_reorder = true,
                           .describe = describe,
                           .user = scene};
    const oct_list_event event = oct_list_lay_out(&panels->layers, &list);
    if (event.action == OCT_LIST_CHOOSE || event.action == OCT_LIST_MENU)
        oct_editor_set_active_layer(editor, event.index);
    if (event.action == OCT_LIST_MENU)
        oct_ui_open_popup("more");
    else if (event.action == OCT_LIST_PRESS_ICON)
        oct_editor_show_layer(editor, event.index, scene->layers[event.index].is_hidden);
    else if (event.action == OCT_LIST_RENAME)
        oct_editor_rename_layer(editor, event.index, panels->layers.name);
    else if (event.action == OCT_LIST_MOVE)
        oct_editor_move_layer(editor, event.index, event.place);
}

static void lay_out_buttons(oct_editor *editor, const oct_scene *scene) {
    const int active = scene->active_layer, count = scene->layer_count;
    if (oct_form_button("New layer", 0, count < OCT_MAX_LAYERS, NULL))
        oct_editor_add_layer(editor);
    oct_form_align_icons(5);
    if (oct_form_icon_button("Duplicate", OCT_ICON_COPY, count < OCT_MAX_LAYERS, NULL))
        oct_editor_duplicate_layer(editor, active);
    if (oct_form_icon_button("Move up", OCT_ICON_UP, active < count - 1,
                             "Upper layers cover lower ones. You can also drag them."))
        oct_editor_move_layer(editor, active, active + 1);
    if (oct_form_icon_button("Move down", OCT_ICON_DOWN, active > 0, NULL))
        oct_editor_move_layer(editor, active, active - 1);
    if (oct_form_icon_button("Delete", OCT_ICON_TRASH, count > 1, NULL))
        oct_editor_delete_layer(editor, active);
    if (oct_form_icon_button("More", OCT_ICON_MORE, true, "Rename, merge, split and clean up."))
        oct_ui_open_popup("more");
}

// Returns the name of a popup to open, or NULL.
static const char *lay_out_menu(oct_panels *panels, oct_editor *editor, const oct_scene *scene) {
    if (!oct_ui_begin_popup("more"))
        return NULL;
    const int active = scene->active_layer;
    const bool has_voxels = !oct_node_is_empty(scene->layers[active].voxels.root);
    int visible = 0;
    for (int i = 0; i < scene->layer_count; i++)
        visible += !scene->layers[i].is_hidden;
    const bool is_alone = visible == 1 && !scene->layers[active].is_hidden;

    if (oct_ui_menu_item("Rename", "Double-click", false, true))
        oct_list_start_renaming(&panels->layers, active, scene->layers[active].name);
    if (oct_ui_menu_item("Select its voxels", NULL, false, has_voxels))
        oct_editor_select_layer_voxels(editor, active);
    if (oct_ui_menu_item(is_alone ? "Show all layers" : "Show only this layer", NULL, false,
                         scene->layer_count > 1))
        oct_editor_isolate_layer(editor, active);
    oct_ui_separator();
    if (oct_ui_menu_item("Merge down", NULL, false, active > 0))
        oct_editor_merge_layer_down(editor, active);
    if (oct_ui_menu_item("Merge visible layers", NULL, false, visible > 1))
        oct_editor_merge_visible_layers(editor);
    oct_ui_separator();
    const bool splits = oct_ui_menu_item("Split into pieces…", NULL, false, has_voxels);
    const bool drops = oct_ui_menu_item("Remove small pieces…", NULL, false, has_voxels);
    oct_ui_end_popup();
    return splits ? "split" : drops ? "drop" : NULL;
}

static bool begin_pieces_popup(const char *id, const char *note, oct_settings *settings,
                               oct_connectivity *connectivity) {
    static const char *const contacts[] = {"Faces", "Edges", "Corners"};
    oct_ui_next_popup_width(oct_ui_px(330));
    if (!oct_ui_begin_popup(id))
        return false;
    oct_form_note(note);
    int touch = (int)oct_settings_number(settings, &touch_key);
    if (oct_form_segments("Joined by", &touch, contacts, OCT_COUNT_OF(contacts)))
        oct_settings_set_number(settings, &touch_key, touch);
    *connectivity = (oct_connectivity)touch;
    return true;
}

// Returns whether the button was pressed. `takes_enter` is false while a number is being typed.
static bool end_pieces_popup(const char *button, bool takes_enter) {
    const bool is_pressed = oct_ui_button(button, oct_ui_room().x, true) ||
                            (takes_enter && oct_ui_key_was_pressed(OCT_KEY_ENTER));
    if (is_pressed)
        oct_ui_close_popup();
    oct_ui_end_popup();
    return is_pressed;
}

static void lay_out_pieces_popups(oct_app *app, int layer) {
    oct_settings *settings = app->settings;
    const bool takes_enter = !oct_ui_is_any_item_active();
    oct_connectivity connectivity;
    if (begin_pieces_popup("split", "Each separate piece of this layer gets a layer of its own.",
                           settings, &connectivity) &&
        end_pieces_popup("Split", takes_enter))
        oct_editor_split_layer(app->editor, layer, connectivity);
    const char *note = oct_editor_scene(app->editor)->has_selection
                           ? "Erases this layer's stray voxels and specks, within the selection."
                           : "Erases this layer's stray voxels and specks.";
    if (!begin_pieces_popup("drop", note, settings, &connectivity))
        return;
    int min = (int)oct_settings_number(settings, &small_key);
    oct_ui_property("Smaller than");
    if (oct_ui_drag_int("##least", &min, 0.2F, (int)small_key.min, (int)small_key.max, "%d voxels"))
        oct_settings_set_number(settings, &small_key, min);
    if (end_pieces_popup("Remove", takes_enter))
        oct_editor_drop_small_pieces(app->editor, layer, connectivity, (uint64_t)min);
}

void oct_layer_panel_lay_out(oct_panels *panels, oct_app *app) {
    const oct_scene *scene = oct_panels_scene(panels, app);
    lay_out_list(panels, app->editor, scene);
    lay_out_buttons(app->editor, scene);
    const char *next = lay_out_menu(panels, app->editor, scene);
    if (next)
        oct_ui_open_popup(next);
    lay_out_pieces_popups(app, scene->active_layer);
}
