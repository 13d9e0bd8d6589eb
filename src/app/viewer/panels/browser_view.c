// The body of a file dialog.
#include "app/viewer/panels/dialogs.h"
#include "os/clock.h"

#include <math.h>
#include <stdio.h>

void oct_date_text(char text[OCT_DATE_BYTES], int64_t seconds) {
    oct_format_time(text, OCT_DATE_BYTES, "%Y-%m-%d %H:%M", seconds, true);
}

static void lay_out_folder_field(oct_browser_view *view, oct_browser *browser, float width) {
    oct_ui_next_width(width);
    if (oct_ui_text_field("##folder", view->folder_name, sizeof view->folder_name,
                          &(oct_ui_field){"The new folder's name", .submits = true,
                                          .needs_focus = &view->needs_focus}) &&
        view->folder_name[0])
        oct_browser_make_folder(browser, view->folder_name);
    if (oct_ui_item_was_released()) {
        view->is_naming_folder = false;
        view->needs_focus = true;
    }
}

static void lay_out_path(oct_browser_view *view, oct_browser *browser) {
    const int icons = 1 + browser->is_for_writing;
    oct_ui_space((oct_xy){0, 0});
    if (oct_form_icon_button("Parent folder", OCT_ICON_UP, strcmp(browser->folder, "/") != 0, NULL))
        oct_browser_go(browser, "..");
    oct_ui_same_line(-1);
    const float width = oct_ui_room().x - (float)icons * (oct_ui_row_height() + oct_ui_px(8));
    if (view->is_naming_folder) {
        lay_out_folder_field(view, browser, width);
    } else {
        const oct_rect rect = oct_ui_space((oct_xy){width, oct_ui_row_height()});
        oct_draw_fitted_text(rect, OCT_UI_TEXT, browser->folder, true);
    }
    oct_form_align_icons(icons);
    if (browser->is_for_writing && oct_form_icon_button("New folder", OCT_ICON_PLUS, true, NULL)) {
        view->is_naming_folder = view->needs_focus = true;
        view->folder_name[0] = 0;
    }
    if (oct_form_icon_button(browser->shows_hidden ? "Leave out hidden files" : "Show hidden files",
                             browser->shows_hidden ? OCT_ICON_EYE : OCT_ICON_EYE_SLASH, true, NULL))
        oct_browser_show_hidden(browser, !browser->shows_hidden);
}

static void describe_place(const void *user, int index, oct_list_row *row) {
    snprintf(row->name, sizeof row->name, "%s", ((const oct_browser *)user)->places[index].title);
    row->icon = strcmp(row->name, "Home") == 0 ? OCT_ICON_HOME : OCT_ICON_FOLDER;
}

static void lay_out_places(oct_browser_view *view, oct_browser *browser, float height) {
    int chosen = browser->place_count - 1;
    while (chosen >= 0 && strcmp(browser->places[chosen].path, browser->folder) != 0)
        chosen--;
    oct_ui_begin_child("side", (oct_xy){fminf(oct_ui_px(160), oct_ui_room().x / 3), height}, 0);
    const oct_list list = {"places", browser->place_count, chosen, .describe = describe_place,
                           .user = browser};
    const oct_list_event event = oct_list_lay_out(&view->places, &list);
    oct_ui_end_child();
    if (event.action == OCT_LIST_CHOOSE)
        oct_browser_go(browser, browser->places[event.index].path);
}

static void describe_entry(const void *user, int index, oct_list_row *row) {
    static const char *const units[] = {"bytes", "kB", "MB", "GB", "TB"};
    const oct_folder_entry *entry = &((const oct_browser *)user)->entries.items[index];
    snprintf(row->name, sizeof row->name, "%s", entry->name);
    row->icon = entry->is_folder ? OCT_ICON_FOLDER : OCT_ICON_FILE;
    row->icon_color = entry->is_folder ? OCT_UI_ACCENT_LIGHT : 0;
    if (entry->is_folder)
        return;
    double size = (double)entry->size;
    int unit = 0;
    for (; size >= 999.5 && unit < OCT_COUNT_OF(units) - 1; unit++)
        size /= 1000;
    char date[OCT_DATE_BYTES];
    oct_date_text(date, entry->time);
    snprintf(row->detail, sizeof row->detail, "%.*f %s      %s", unit > 0 && size < 10, size,
             units[unit], date);
}

// The entry whose name is the typed one, or -1.
static int named_entry(const oct_browser *browser) {
    int index = (int)browser->entries.count - 1;
    while (index >= 0 && strcmp(browser->entries.items[index].name, browser->name) != 0)
        index--;
    return index;
}

// Returns whether a file was double-clicked.
static bool lay_out_entries(oct_browser_view *view, oct_browser *browser, float height) {
    const oct_list list = {"entries",
                           (int)browser->entries.count,
                           named_entry(browser),
                           height,
                           .when_empty = "No files of this type are here.",
                           .describe = describe_entry,
                           .user = browser};
    const oct_list_event event = oct_list_lay_out(&view->entries, &list);
    // One click enters a folder, so the second of a double click lands on something else.
    if (event.action == OCT_LIST_OPEN)
        return !view->has_just_entered;
    if (event.action == OCT_LIST_CHOOSE) {
        view->has_just_entered = browser->entries.items[event.index].is_folder;
        oct_browser_choose(browser, (size_t)event.index);
    }
    return false;
}

static const char *step_through_entries(void *user, int step) {
    const oct_browser *browser = user;
    const int index = named_entry(browser) + step;
    return index >= 0 && index < (int)browser->entries.count ? browser->entries.items[index].name
                                                             : NULL;
}

static bool lay_out_name(oct_browser_view *view, oct_browser *browser) {
    const char *titles[OCT_MAX_FILE_FILTERS];
    for (int i = 0; i < browser->filter_count; i++)
        titles[i] = browser->filters[i].title;
    // Typing goes to the name whatever was clicked last.
    bool needs_focus =
        !view->is_naming_folder && !oct_ui_is_any_item_active() && !oct_ui_has_inner_popup();
    oct_ui_next_width(-fminf(oct_ui_px(236), oct_ui_room().x / 2));
    const oct_ui_field field = {
        "A name or a path", true,        true, .keeps_focus = true, .recall = step_through_entries,
        .user = browser,    &needs_focus};
    const bool is_entered =
        oct_ui_text_field("##name", browser->name, sizeof browser->name, &field);
    oct_ui_same_line(-1);
    oct_ui_next_width(oct_ui_room().x);
    int filter = browser->filter;
    if (oct_ui_combo("##filter", &filter, titles, browser->filter_count))
        oct_browser_set_filter(browser, filter);
    return is_entered;
}

bool oct_browser_lay_out(oct_browser_view *view, oct_browser *browser) {
    lay_out_path(view, browser);
    const float height = oct_ui_room().y - 3 * oct_ui_row_height() - oct_ui_px(26);
    lay_out_places(view, browser, height);
    oct_ui_same_line(-1);
    const bool is_opened = lay_out_entries(view, browser, height);
    const bool is_entered = lay_out_name(view, browser);
    const oct_rect rect =
        oct_ui_space((oct_xy){oct_ui_room().x, oct_ui_row_height() - oct_ui_px(4)});
    oct_draw_fitted_text(rect, OCT_UI_ERROR, browser->problem.message, true);
    return is_opened || is_entered;
}
