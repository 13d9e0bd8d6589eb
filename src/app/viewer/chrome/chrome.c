#include "app/viewer/chrome/chrome.h"

#include <math.h>
#include <string.h>

// In points.
enum {
    MENU_HEIGHT = 28,
    OPTIONS_HEIGHT = 38,
    STATUS_HEIGHT = 28,
    MIN_WIDE_WINDOW = 1100,
    MIN_SIDE = 40, // of the viewport
};

#define DEFAULT_DRAWER_SHARE 0.28F

typedef enum window_edge { LEFT, RIGHT, TOP, BOTTOM } window_edge;

// Takes a strip, with a one-pixel divider, off one edge of `rest`.
static oct_rect take_strip(oct_rect *rest, window_edge from, float size) {
    const bool is_vertical = from == LEFT || from == RIGHT;
    oct_rect strip = *rest;
    float *length = is_vertical ? &rest->width : &rest->height;
    const float taken = fmaxf(0, fminf(size, *length - oct_ui_px(MIN_SIDE)));
    *length -= taken;
    *(is_vertical ? &strip.width : &strip.height) = fmaxf(0, taken - 1);
    if (from == LEFT || from == TOP)
        *(is_vertical ? &rest->x : &rest->y) += taken;
    else
        *(is_vertical ? &strip.x : &strip.y) += *length + 1;
    return strip;
}

static void begin_bar(const char *id, oct_rect rect, oct_ui_color color) {
    const oct_xy padding = {oct_ui_px(10), floorf((rect.height - oct_ui_row_height()) / 2)};
    oct_ui_begin_area(id, &(oct_ui_area){rect, color, padding, false});
}

static void begin_rail(const char *id, oct_rect *rest, window_edge from) {
    const oct_rect rect = take_strip(rest, from, oct_ui_px(OCT_RAIL_WIDTH));
    const oct_xy padding = {oct_ui_px(OCT_RAIL_MARGIN), oct_ui_px(8)};
    oct_ui_begin_area(id, &(oct_ui_area){rect, OCT_UI_BAR, padding, false});
}

static void lay_out_side(oct_chrome *chrome, oct_app *app, oct_rect *rest, window_edge from,
                         const oct_panel *first) {
    if (!first)
        return;
    const oct_rect rect = take_strip(rest, from, oct_ui_px(OCT_SIDE_WIDTH));
    oct_ui_begin_area(first->title,
                      &(oct_ui_area){rect, OCT_UI_PANEL, {oct_ui_px(10), oct_ui_px(8)}, true});
    oct_lay_out_panels(chrome, app, first);
    oct_ui_end_area();
}

static void follow_width(oct_chrome *chrome, float width) {
    const bool is_narrow = width < oct_ui_px(MIN_WIDE_WINDOW);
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
static oct_rect lay_out_bars_and_panels(oct_chrome *chrome, oct_app *app, oct_rect rest) {
    const float window_height = rest.height;
    oct_lay_out_menus(app);
    take_strip(&rest, TOP, oct_ui_px(MENU_HEIGHT));
    begin_bar("Status", take_strip(&rest, BOTTOM, oct_ui_px(STATUS_HEIGHT)), OCT_UI_BAR);
    oct_lay_out_status(app);
    oct_ui_end_area();
    begin_bar("Tool options", take_strip(&rest, TOP, oct_ui_px(OPTIONS_HEIGHT)), OCT_UI_PANEL);
    oct_lay_out_tool_options(app);
    oct_ui_end_area();

    begin_rail("Tools", &rest, LEFT);
    oct_lay_out_tools(app);
    oct_ui_end_area();
    begin_rail("Tabs", &rest, RIGHT);
    oct_lay_out_tabs(chrome);
    oct_ui_end_area();
    lay_out_side(chrome, app, &rest, RIGHT, chrome->tab);
    if (!chrome->is_narrow)
        lay_out_side(chrome, app, &rest, LEFT, oct_first_panel_in(OCT_PANEL_LEFT));

    if (app->shows_console) {
        const float share = chrome->drawer_share > 0 ? chrome->drawer_share : DEFAULT_DRAWER_SHARE;
        const oct_rect rect = take_strip(&rest, BOTTOM, roundf(share * window_height));
        oct_ui_begin_area("Drawer",
                          &(oct_ui_area){rect, OCT_UI_PANEL, {oct_ui_px(10), oct_ui_px(6)}, false});
        oct_lay_out_drawer(chrome, app, window_height);
        oct_ui_end_area();
    }
    return rest;
}

void oct_chrome_lay_out(oct_chrome *chrome, oct_app *app, oct_xy window) {
    const oct_rect whole = {0, 0, window.x, window.y};
    follow_width(chrome, window.x);
    const oct_rect rect =
        app->hides_interface ? whole : lay_out_bars_and_panels(chrome, app, whole);
    chrome->viewport = rect;
    oct_app_resize(app, (oct_extent2d){(int)rect.width, (int)rect.height});

    oct_ui_begin_area("Viewport", &(oct_ui_area){.rect = rect});
    if (app->hides_interface)
        oct_draw_message(app, rect);
    const bool is_over_gizmo = !app->hides_interface && oct_lay_out_gizmo(chrome, app);
    chrome->is_viewport_hovered = oct_ui_is_area_hovered() && !is_over_gizmo;
    oct_ui_end_area();

    if (app->wants_render)
        show_tab(chrome, "Render"); // where its progress is
    app->shows_help &= !oct_project_question(app->project);
    if (app->shows_help)
        oct_lay_out_help(app);
    oct_panels_update(chrome->panels, app);
}
