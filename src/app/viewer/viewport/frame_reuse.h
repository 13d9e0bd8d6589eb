// Frame reuse: keeps the viewport sharp through an edit. Two drafts of one view differ only where
// the edit shows, so the last refined frame is kept everywhere else until the next is ready.
#ifndef OCT_APP_VIEWER_VIEWPORT_FRAME_REUSE_H
#define OCT_APP_VIEWER_VIEWPORT_FRAME_REUSE_H

#include "app/viewer/viewport/frame.h"

// `before` and `after` are drafts of one size, and `refined` is the frame that followed `before`.
// Sets the pixels and depths of `result`. False if too much has changed, or without memory.
bool oct_frame_reuse(oct_frame *result, const oct_frame *refined, const oct_frame *before,
                     const oct_frame *after);

#endif
