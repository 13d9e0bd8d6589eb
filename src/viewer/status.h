// The session's state in words.
#ifndef OCT_VIEWER_STATUS_H
#define OCT_VIEWER_STATUS_H

#include "viewer/session.h"

enum { OCT_STATUS_BYTES = 512 };

// The file, its voxels, the mode, the samples so far and the time of a moving frame.
void oct_status_line(const oct_session *session, char text[OCT_STATUS_BYTES]);

#endif
