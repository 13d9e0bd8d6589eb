// A panel's own file dialog, for files that are not scenes. It asks before one is replaced.
#ifndef OCT_APP_VIEWER_PANELS_FILE_REQUEST_H
#define OCT_APP_VIEWER_PANELS_FILE_REQUEST_H

#include "app/viewer/panels/panels.h"
#include "app/viewer/panels/question.h"

// `replaces` tells that there is such a file, and the user has agreed to lose it.
typedef void oct_file_taker(oct_panels *panels, oct_app *studio, const char *path, bool replaces);

// Zeroed, it is closed.
typedef struct oct_file_request {
    oct_question choice, overwrite;
    oct_question_view view;
    uint64_t serial;
    bool is_asking_to_overwrite;
    char path[PATH_MAX];
    oct_file_taker *take;
} oct_file_request;

// It starts in the folder that it last gave a file from, or else the scene's.
void oct_file_request_open(oct_file_request *request, oct_app *studio, const char *title,
                           const char *button, const oct_browser_desc *desc, oct_file_taker *take);
void oct_file_request_lay_out(oct_file_request *request, oct_panels *panels, oct_app *studio);
void oct_file_request_close(oct_file_request *request);

#endif
