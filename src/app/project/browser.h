// A file dialog's state and logic, without its widgets.
#ifndef OCT_APP_PROJECT_BROWSER_H
#define OCT_APP_PROJECT_BROWSER_H

#include "base/error.h"
#include "base/list.h"
#include "os/path.h"

enum { OCT_MAX_FILE_FILTERS = 16, OCT_MAX_PLACES = 7 };

typedef struct oct_file_filter {
    char title[128];
    // Such as ".obj .stl", or empty for all files. The first is appended to a new name that has no
    // known extension.
    char extensions[640];
} oct_file_filter;

typedef struct oct_folder_entry {
    char *name; // it may not be UTF-8
    bool is_folder;
    uint64_t size;
    int64_t time; // of the last change, in seconds since 1970
} oct_folder_entry;

typedef struct oct_place {
    const char *title;
    char path[OCT_MAX_PATH];
} oct_place;

// The window edits `name`, and only reads the rest.
typedef struct oct_browser {
    char name[OCT_MAX_PATH]; // as typed: a name, or a path that may start with ~
    char folder[OCT_MAX_PATH];
    OCT_LIST(oct_folder_entry) entries; // folders first, in natural order
    oct_error problem;                  // why the last call failed; or zeroed
    bool is_for_writing, shows_hidden;
    int filter, filter_count, place_count;
    oct_file_filter filters[OCT_MAX_FILE_FILTERS];
    oct_place places[OCT_MAX_PLACES];
} oct_browser;

typedef struct oct_browser_desc {
    bool is_for_writing;
    const char *folder; // if it is NULL or gone, the current one
    const char *name;   // may be NULL
    const oct_file_filter *filters;
    int filter_count; // at least 1
} oct_browser_desc;

// NULL on failure.
oct_browser *oct_browser_create(const oct_browser_desc *desc, oct_error *error);
// Accepts NULL.
void oct_browser_destroy(oct_browser *browser);

// Enters a folder, given like `name`: ".." goes up, and "." lists it again. If it cannot be read,
// the browser stays where it is.
bool oct_browser_go(oct_browser *browser, const char *folder);
// Makes a folder and enters it.
bool oct_browser_make_folder(oct_browser *browser, const char *name);
// For writing, it also changes the name's extension.
void oct_browser_set_filter(oct_browser *browser, int filter);
void oct_browser_show_hidden(oct_browser *browser, bool shows_hidden);
// A click on an entry: it enters a folder, and makes a file's name the typed one.
void oct_browser_choose(oct_browser *browser, size_t entry);

// Gives the absolute path of the typed name. False if that named a folder, which it has entered, or
// if there is a problem.
bool oct_browser_submit(oct_browser *browser, char path[OCT_MAX_PATH]);

#endif
