// The colour and the material that the tools use.
#include "app/editor/commands/commands.h"
#include "app/editor/tools/tool.h"
#include "app/viewer/panels/state.h"

#include <inttypes.h>
#include <math.h>

enum { PALETTE_PAGE, SCENE_PAGE, SAVED_PAGE };

typedef struct swatch_grid {
    const char *id;
    const uint32_t *colors;
    int count;
    int min_count; // empty slots are drawn up to this many
    const char *tip;
} swatch_grid;

// Returns the index of a colour that was right-clicked, or -1.
static int lay_out_grid(const swatch_grid *grid, uint32_t *chosen) {
    const oct_xy corner = oct_ui_cursor();
    const float width = oct_ui_room().x, gap = oct_ui_px(2);
    const float across = (width + gap) / OCT_PALETTE_COLUMNS, down = floorf(across);
    const int slots = grid->count > grid->min_count ? grid->count : grid->min_count;
    int right_clicked = -1;
    oct_ui_push_name(grid->id);
    for (int i = 0; i < slots; i++) {
        const int column = i % OCT_PALETTE_COLUMNS, row = i / OCT_PALETTE_COLUMNS;
        const float left = roundf((float)column * across);
        const oct_rect rect = {corner.x + left, corner.y + (float)row * down,
                               roundf((float)(column + 1) * across) - left - gap, down - gap};
        oct_ui_set_cursor((oct_xy){rect.x, rect.y});
        if (i >= grid->count) {
            oct_ui_space((oct_xy){rect.width, rect.height});
            oct_ui_draw_rect(rect, OCT_UI_BAR, oct_ui_px(3), 0);
            continue;
        }
        const uint32_t color = grid->colors[i];
        char hex[16];
        snprintf(hex, sizeof hex, "#%06" PRIX32, color);
        if (oct_ui_swatch(hex, oct_opaque(color), (oct_xy){rect.width, rect.height},
                          color == *chosen))
            *chosen = color;
        if (oct_ui_item_was_right_clicked())
            right_clicked = i;
        oct_ui_tooltip(hex, NULL, grid->tip);
    }
    oct_ui_pop_id();
    return right_clicked;
}

static void lay_out_scene_colors(oct_panels *panels, oct_app *app, uint32_t *chosen) {
    oct_scene_colors *found = &panels->color.of_scene;
    oct_scene_colors_update(found, app->editor, panels->wakeup);
    const oct_color_list *list = &found->list;
    lay_out_grid(&(swatch_grid){"scene", list->colors, .count = list->count}, chosen);
    if (list->count == 0)
        oct_form_note(found->is_known ? "The colours of the visible voxels appear here."
                                      : "Looking for colours…");
    else if (list->has_more)
        oct_form_note("The scene has more than these.");
}

static void lay_out_saved_colors(oct_settings *settings, uint32_t *chosen) {
    uint32_t saved[OCT_MAX_SWATCHES];
    int count = oct_settings_swatches(settings, saved);
    const int removed = lay_out_grid(
        &(swatch_grid){"saved", saved, count, .tip = "Right-click to remove it."}, chosen);
    if (count == 0)
        oct_form_note("Press + above to keep the current colour here, for every scene.");
    if (removed < 0)
        return;
    memmove(saved + removed, saved + removed + 1, (size_t)(--count - removed) * sizeof *saved);
    oct_settings_set_swatches(settings, saved, count);
    oct_settings_save(settings);
}

static void save_color(oct_app *app, uint32_t color) {
    uint32_t saved[OCT_MAX_SWATCHES];
    const int count = oct_settings_swatches(app->settings, saved);
    for (int i = 0; i < count; i++)
        if (saved[i] == color)
            return;
    if (count == OCT_MAX_SWATCHES) {
        oct_editor_notify(app->editor, true, "at most %d colours can be saved", OCT_MAX_SWATCHES);
        return;
    }
    saved[count] = color;
    oct_settings_set_swatches(app->settings, saved, count + 1);
    oct_settings_save(app->settings);
}

static void lay_out_current(oct_color_panel *panel, oct_app *app, uint32_t *color) {
    if (oct_pack_color(panel->picked) != *color)
        oct_unpack_color(*color, panel->picked);
    oct_ui_next_width(oct_ui_room().x);
    if (oct_ui_color_picker("##picker", panel->picked))
        *color = oct_pack_color(panel->picked);

    const oct_rect rect =
        oct_ui_space((oct_xy){floorf(0.36F * oct_ui_room().x), oct_ui_row_height()});
    oct_ui_draw_rect(rect, oct_opaque(*color), oct_ui_px(4), 0);
    oct_ui_same_line(-1);
    oct_ui_next_width(oct_ui_room().x - oct_ui_row_height() - oct_ui_px(8));
    oct_form_hex_field(color);
    oct_form_align_icons(1);
    if (oct_form_icon_button("Save this colour", OCT_ICON_PLUS, true, NULL)) {
        save_color(app, *color);
        panel->page = SAVED_PAGE;
    }
}

static void lay_out_material_choice(const oct_scene *scene, int *material) {
    char titles[OCT_MAX_MATERIALS][OCT_MAX_NAME_BYTES];
    const char *names[OCT_MAX_MATERIALS];
    for (int i = 0; i < scene->material_count; i++) {
        oct_material_title(scene, i, titles[i]);
        names[i] = titles[i];
    }
    int index = *material < scene->material_count ? *material : 0;
    if (oct_form_combo("Material", &index, names, scene->material_count,
                       "Of the voxels that you add or paint. Make more in the Materials tab."))
        *material = index;
}

void oct_color_panel_lay_out(oct_panels *panels, oct_app *app) {
    static const char *const pages[] = {"Palette", "Scene", "Saved"};
    oct_color_panel *panel = &panels->color;
    oct_tool_settings *tools = oct_editor_settings(app->editor);
    lay_out_current(panel, app, &tools->color);
    lay_out_material_choice(oct_panels_scene(panels, app), &tools->material);

    oct_form_heading("Recent");
    lay_out_grid(&(swatch_grid){"recent", panel->recent.colors, panel->recent.count,
                                .min_count = OCT_RECENT_COLORS},
                 &tools->color);
    oct_ui_space((oct_xy){0, 0});
    oct_ui_segments("page", &panel->page, pages, OCT_COUNT_OF(pages), oct_ui_room().x);
    if (panel->page == PALETTE_PAGE)
        lay_out_grid(&(swatch_grid){"palette", panel->palette, .count = OCT_DEFAULT_PALETTE_COLORS},
                     &tools->color);
    else if (panel->page == SCENE_PAGE)
        lay_out_scene_colors(panels, app, &tools->color);
    else
        lay_out_saved_colors(app->settings, &tools->color);
}

// A colour becomes recent when a tool applies it, which shows as an undo step with the tool's name.
void oct_color_panel_update(oct_panels *panels, oct_app *app) {
    oct_color_panel *panel = &panels->color;
    const uint64_t version = oct_editor_version(app->editor);
    const oct_history *history = oct_editor_history(app->editor);
    const int position = oct_history_position(history);
    if (version <= panel->newest_version || position == 0)
        return;
    panel->newest_version = version;
    for (int i = 0; i < OCT_TOOL_COUNT; i++)
        if (oct_tools[i]->uses & OCT_USES_COLOR &&
            strcmp(oct_history_step_name(history, position), oct_tools[i]->name) == 0)
            oct_recent_colors_add(&panel->recent, oct_editor_settings(app->editor)->color);
}
