// The modal dialogs: the project's questions, the file browser, and the panels' own file requests.
#ifndef OCT_APP_VIEWER_PANELS_DIALOGS_H
#define OCT_APP_VIEWER_PANELS_DIALOGS_H

#include "app/viewer/panels/list_view.h"
#include "app/viewer/panels/panels.h"
#include "os/path.h"

// The body of a file dialog: places, a folder's entries, and the name.
typedef struct oct_browser_view {
    oct_list_view places, entries;
    bool has_just_entered; // the last click was on a folder
    bool is_naming_folder, needs_focus;
    char folder_name[OCT_MAX_FILE_NAME + 1];
} oct_browser_view;

// It leaves room below for a row of buttons. True if the user has just submitted the name.
bool oct_browser_lay_out(oct_browser_view *view, oct_browser *browser);

enum { OCT_DATE_BYTES = 32 };

// In local time, from seconds since 1970.
void oct_date_text(char text[OCT_DATE_BYTES], int64_t seconds);

// A question dialog's state between frames. It starts zeroed.
typedef struct oct_question_view {
    uint64_t serial;
    oct_browser_view browser;
    oct_list_view offers;
} oct_question_view;

// Call it in each frame for as long as the question is open. True if it has just been answered.
bool oct_question_lay_out(oct_question_view *view, oct_question *question, oct_answer *answer);

// Gets the chosen path. `replaces` means that the file exists and the user has agreed to lose it.
typedef void oct_file_handler(oct_panels *panels, oct_app *app, const char *path, bool replaces);

// A panel's file dialog, for files that are not scenes. Zeroed, it is closed.
typedef struct oct_file_request {
    oct_question choice, overwrite;
    oct_question_view view;
    uint64_t serial;
    bool is_asking_to_overwrite;
    char path[OCT_MAX_PATH];
    oct_file_handler *on_chosen;
} oct_file_request;

// It starts in the folder of its last result, or else the scene's. It asks before replacing a file.
void oct_file_request_open(oct_file_request *request, oct_app *app, const char *title,
                           const char *button, const oct_browser_desc *desc,
                           oct_file_handler *on_chosen);
void oct_file_request_lay_out(oct_file_request *request, oct_panels *panels, oct_app *app);
void oct_file_request_close(oct_file_request *request);

#endif
