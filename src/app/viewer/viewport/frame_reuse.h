// Keeps the picture sharp through an edit. Drafts of one view differ only where the edit shows, so
// the last still picture can stand everywhere else until the next is ready.
#ifndef OCT_APP_VIEWER_VIEWPORT_FRAME_REUSE_H
#define OCT_APP_VIEWER_VIEWPORT_FRAME_REUSE_H

#include "app/viewer/viewport/frame.h"

// `before` and `after` are drafts of one size, and `still` is the still picture that followed
// `before`. Gives `spliced` its pixels and depths. False if too much has changed, or without
// memory.
bool oct_frame_reuse(oct_frame *spliced, const oct_frame *still, const oct_frame *before,
                     const oct_frame *after);

#endif
