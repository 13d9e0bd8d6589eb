// Shows a question as a dialog.
#ifndef OCT_APP_VIEWER_PANELS_QUESTION_H
#define OCT_APP_VIEWER_PANELS_QUESTION_H

#include "app/project/project.h"
#include "app/viewer/panels/browser_view.h"

// It starts zeroed.
typedef struct oct_question_view {
    uint64_t serial;
    oct_browser_view browser;
    oct_list_view offers;
} oct_question_view;

// Call it in each frame for as long as the question is open. True if it has just been answered.
bool oct_question_lay_out(oct_question_view *view, oct_question *question, oct_answer *answer);

#endif
