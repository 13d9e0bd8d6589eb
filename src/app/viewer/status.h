// The texts of the title bar and the status bar.
#ifndef OCT_APP_VIEWER_STATUS_H
#define OCT_APP_VIEWER_STATUS_H

#include "app/viewer/app.h"

enum { OCT_STATUS_BYTES = 320 };

typedef struct oct_status {
    char title[OCT_STATUS_BYTES];   // the file, with a star if it has unsaved changes
    char hover[OCT_STATUS_BYTES];   // the voxel under the pointer, or empty
    char counts[OCT_STATUS_BYTES];  // the number of voxels, and the size of their bounds
    char picture[OCT_STATUS_BYTES]; // the samples so far, and the time of a draft
    const char *hint;               // what a drag would do
} oct_status;

void oct_status_of(const oct_app *app, oct_status *status);

enum { OCT_COUNT_BYTES = 32 };

// With commas between the thousands.
void oct_group_digits(uint64_t number, char text[OCT_COUNT_BYTES]);

#endif
