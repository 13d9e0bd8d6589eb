// From linear light to finished pixels: straight alpha, the tone map and sRGB.
#ifndef OCT_RENDER_POST_TONE_H
#define OCT_RENDER_POST_TONE_H

#include "render/post/post_process.h"
#include "render/post/run.h"

// Writes the run's first `count` pixels, and spoils the run. Unless `transparent`, it reads only
// the light.
typedef void oct_tone_function(oct_run *run, const oct_post_settings *look, bool transparent,
                               int count, float (*pixels)[4]);
OCT_WIDE_DECLARE(oct_tone_function, oct_tone);

#endif
