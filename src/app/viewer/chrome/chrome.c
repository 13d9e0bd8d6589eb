// Divides the window.
#include "app/viewer/chrome/parts.h"

#include <math.h>
#include <string.h>

// In points.
enum {
    MENU_HEIGHT = 28,
    OPTIONS_HEIGHT = 38,
    STATUS_HEIGHT = 28,
    LEAST_WIDE_WINDOW = 1100,
    LEAST_SIDE = 40, // of the viewport
};

#define USUAL_DRAWER_SHARE 0.28F

typedef enum edge { LEFT, RIGHT, TOP, BOTTOM } edge;

// Takes a strip off what is left of the window, and a dividing line after it.
static oct_rect cut(oct_rect *rest, edge from, float size) {
    const bool is_upright = from == LEFT || from == RIGHT;
    oct_rect strip = *rest;
    float *length = is_upright ? &rest->width : &rest->height;
    const float taken = fmaxf(0, fminf(size, *length - oct_ui_px(LEAST_SIDE)));
    *length -= taken;
    *(is_upright ? &strip.width : &strip.height) = fmaxf(0, taken - 1);
    if (from == LEFT || from == TOP)
        *(is_upright ? &rest->x : &rest->y) += taken;
    else
        *(is_upright ? &strip.x : &strip.y) += *length + 1;
    return strip;
}

static void begin_bar(const char *id, oct_rect rect, oct_ui_color color) {
    const oct_xy padding = {oct_ui_px(10), floorf((rect.height - oct_ui_row_height()) / 2)};
    oct_ui_begin_area(id, &(oct_ui_area){rect, color, padding, false});
}

static void begin_rail(const char *id, oct_rect *rest, edge from) {
    const oct_rect rect = cut(rest, from, oct_ui_px(OCT_RAIL_WIDTH));
    const oct_xy padding = {oct_ui_px(OCT_RAIL_MARGIN), oct_ui_px(8)};
    oct_ui_begin_area(id, &(oct_ui_area){rect, OCT_UI_BAR, padding, false});
}

static void lay_out_side(oct_chrome *chrome, oct_app *studio, oct_rect *rest, edge from,
                         const oct_panel *first) {
    if (!first)
        return;
    const oct_rect rect = cut(rest, from, oct_ui_px(OCT_SIDE_WIDTH));
    oct_ui_begin_area(first->title,
                      &(oct_ui_area){rect, OCT_UI_PANEL, {oct_ui_px(10), oct_ui_px(8)}, true});
    oct_lay_out_panels(chrome, studio, first);
    oct_ui_end_area();
}

static void follow_width(oct_chrome *chrome, float width) {
    const bool is_narrow = width < oct_ui_px(LEAST_WIDE_WINDOW);
    if (!chrome->has_width || is_narrow != chrome->is_narrow)
        chrome->tab = is_narrow ? NULL : oct_first_panel_in(OCT_PANEL_TAB);
    chrome->has_width = true;
    chrome->is_narrow = is_narrow;
}

static void show_tab(oct_chrome *chrome, const char *title) {
    for (const oct_panel *panel = oct_panel_table; panel->title; panel++)
        if (strcmp(panel->title, title) == 0)
            chrome->tab = panel;
}

// Returns what is left for the viewport.
static oct_rect lay_out_surroundings(oct_chrome *chrome, oct_app *studio, oct_rect rest) {
    const float window_height = rest.height;
    oct_lay_out_menus(studio);
    cut(&rest, TOP, oct_ui_px(MENU_HEIGHT));
    begin_bar("Status", cut(&rest, BOTTOM, oct_ui_px(STATUS_HEIGHT)), OCT_UI_BAR);
    oct_lay_out_status(studio);
    oct_ui_end_area();
    begin_bar("Tool options", cut(&rest, TOP, oct_ui_px(OPTIONS_HEIGHT)), OCT_UI_PANEL);
    oct_lay_out_tool_options(studio);
    oct_ui_end_area();

    begin_rail("Tools", &rest, LEFT);
    oct_lay_out_tools(studio);
    oct_ui_end_area();
    begin_rail("Tabs", &rest, RIGHT);
    oct_lay_out_tabs(chrome);
    oct_ui_end_area();
    lay_out_side(chrome, studio, &rest, RIGHT, chrome->tab);
    if (!chrome->is_narrow)
        lay_out_side(chrome, studio, &rest, LEFT, oct_first_panel_in(OCT_PANEL_LEFT));

    if (studio->shows_console) {
        const float share = chrome->drawer_share > 0 ? chrome->drawer_share : USUAL_DRAWER_SHARE;
        const oct_rect rect = cut(&rest, BOTTOM, roundf(share * window_height));
        oct_ui_begin_area("Drawer",
                          &(oct_ui_area){rect, OCT_UI_PANEL, {oct_ui_px(10), oct_ui_px(6)}, false});
        oct_lay_out_drawer(chrome, studio, window_height);
        oct_ui_end_area();
    }
    return rest;
}

void oct_chrome_lay_out(oct_chrome *chrome, oct_app *studio, oct_xy window) {
    const oct_rect whole = {0, 0, window.x, window.y};
    follow_width(chrome, window.x);
    const oct_rect rect =
        studio->hides_interface ? whole : lay_out_surroundings(chrome, studio, whole);
    chrome->viewport = rect;
    oct_app_resize(studio, (oct_extent){(int)rect.width, (int)rect.height});

    oct_ui_begin_area("Viewport", &(oct_ui_area){.rect = rect});
    if (studio->hides_interface)
        oct_draw_message(studio, rect);
    const bool is_over_gizmo = !studio->hides_interface && oct_lay_out_gizmo(chrome, studio);
    chrome->is_viewport_hovered = oct_ui_is_area_hovered() && !is_over_gizmo;
    oct_ui_end_area();

    if (studio->wants_render)
        show_tab(chrome, "Render"); // where its progress is
    studio->shows_help &= !oct_project_question(studio->project);
    if (studio->shows_help)
        oct_lay_out_help(studio);
    oct_panels_update(chrome->panels, studio);
}
