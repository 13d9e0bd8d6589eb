// The studio's state in words.
#ifndef OCT_APP_VIEWER_STATUS_H
#define OCT_APP_VIEWER_STATUS_H

#include "app/viewer/app.h"

enum { OCT_STATUS_BYTES = 320 };

typedef struct oct_status {
    char title[OCT_STATUS_BYTES];   // the file, with a star if it has unsaved changes
    char hover[OCT_STATUS_BYTES];   // the voxel under the pointer, or empty
    char counts[OCT_STATUS_BYTES];  // of the voxels, and their size
    char picture[OCT_STATUS_BYTES]; // the samples so far, and the time of a moving frame
    const char *hint;               // on what a drag does now
} oct_status;

void oct_status_of(const oct_app *studio, oct_status *status);

enum { OCT_COUNT_BYTES = 32 };

// With commas between the thousands.
void oct_group_digits(uint64_t number, char text[OCT_COUNT_BYTES]);

#endif
