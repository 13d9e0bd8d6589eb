// The body of a file dialog: places, a folder's entries, and the name.
#ifndef OCT_APP_VIEWER_PANELS_BROWSER_VIEW_H
#define OCT_APP_VIEWER_PANELS_BROWSER_VIEW_H

#include "app/project/browser.h"
#include "app/viewer/panels/list_view.h"

typedef struct oct_browser_view {
    oct_list_view places, entries;
    bool has_just_entered; // the last click was on a folder
    bool is_naming_folder, needs_focus;
    char folder_name[NAME_MAX + 1];
} oct_browser_view;

// It leaves room below for a row of buttons. True if the user has just submitted the name.
bool oct_browser_lay_out(oct_browser_view *view, oct_browser *browser);

enum { OCT_DATE_BYTES = 32 };

// In local time, from seconds since 1970.
void oct_date_text(char text[OCT_DATE_BYTES], int64_t seconds);

#endif
