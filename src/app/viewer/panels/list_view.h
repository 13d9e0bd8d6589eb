// A scrolling list whose rows can be chosen, renamed in place and dragged into another order.
#ifndef OCT_APP_VIEWER_PANELS_LIST_VIEW_H
#define OCT_APP_VIEWER_PANELS_LIST_VIEW_H

#include "app/viewer/panels/form.h"
#include "scene/scene.h"

// What a list remembers between frames. It starts zeroed.
typedef struct oct_list_view {
    bool is_renaming, needs_focus, is_dragging, is_second_click;
    int renamed, dragged;
    int revealed, revealed_count; // the row that was last scrolled to, and the count then
    char name[OCT_MAX_NAME_BYTES];
} oct_list_view;

typedef struct oct_list_row {
    char name[256], detail[64];
    oct_icon icon;
    oct_ui_color icon_color; // 0 for the default
    const char *icon_tip;    // with one, the icon is a button
    bool is_dim, can_rename;
} oct_list_row;

typedef struct oct_list {
    const char *id;
    int count, chosen; // -1 chooses none
    float height;      // see oct_list_height; or as for oct_ui_begin_child
    bool is_upside_down, can_reorder;
    const char *when_empty;
    // Fills in a zeroed row. It is called only for visible rows.
    void (*describe)(const void *user, int index, oct_list_row *row);
    const void *user;
} oct_list;

typedef enum oct_list_action {
    OCT_LIST_NOTHING,
    OCT_LIST_CHOOSE,
    OCT_LIST_OPEN, // by a double click, on a row that cannot be renamed
    OCT_LIST_MENU, // by a right click
    OCT_LIST_PRESS_ICON,
    OCT_LIST_RENAME, // to the view's `name`
    OCT_LIST_MOVE,
} oct_list_action;

typedef struct oct_list_event {
    oct_list_action action;
    int index, place;
} oct_list_event;

// For `count` rows, but clamped to that range.
float oct_list_height(int count, int min, int max);
oct_list_event oct_list_lay_out(oct_list_view *view, const oct_list *list);
void oct_list_start_renaming(oct_list_view *view, int index, const char *name);

#endif
