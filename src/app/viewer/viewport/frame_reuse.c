#include "app/viewer/viewport/frame.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A larger change comes from new lighting or a new scene, and looks better as a plain draft.
#define MAX_CHANGED_SHARE 0.3

enum { COLOR_TOLERANCE = 3 };

static bool differs(const oct_frame *before, const oct_frame *after, size_t index) {
    for (int channel = 0; channel < 3; channel++)
        if (abs(before->pixels[index][channel] - after->pixels[index][channel]) > COLOR_TOLERANCE)
            return true;
    return fabsf(before->depths[index] - after->depths[index]) > 0.1F;
}

// Along one axis, the two draft pixels that a full-size pixel is interpolated from.
typedef struct linear_taps {
    size_t index[2];
    float share; // of the second
} linear_taps;

static linear_taps taps_at(int draft_size, int full_size, int at) {
    const float position = ((float)at + 0.5F) * (float)draft_size / (float)full_size - 0.5F;
    const int first = position > 0 ? (int)position : 0, second = first + (first + 1 < draft_size);
    return (linear_taps){{(size_t)first, (size_t)second},
                         position > 0 ? position - (float)first : 0};
}

static void blend(oct_frame *result, size_t index, const oct_frame *draft, const bool *changed,
                  linear_taps across, linear_taps down) {
    float color[3] = {0}, share = 0, depth = 0;
    for (int corner = 0; corner < 4; corner++) {
        const int x = corner % 2, y = corner / 2;
        const size_t from = down.index[y] * (size_t)draft->extent.width + across.index[x];
        const float weight =
            (x ? across.share : 1 - across.share) * (y ? down.share : 1 - down.share);
        for (int channel = 0; channel < 3; channel++)
            color[channel] += weight * (float)draft->pixels[from][channel];
        share += changed[from] ? 2 * weight : 0;   // doubled, to cover the draft's jagged edges
        depth = fmaxf(depth, draft->depths[from]); // so that overlays on a face stay in front
    }
    uint8_t *pixel = result->pixels[index];
    for (int channel = 0; channel < 3; channel++)
        pixel[channel] = (uint8_t)lroundf(
            (float)pixel[channel] + fminf(share, 1) * (color[channel] - (float)pixel[channel]));
    if (share >= 1)
        result->depths[index] = depth;
}

static void blend_row(oct_frame *result, int y, const oct_frame *draft, const bool *changed) {
    const size_t width = (size_t)draft->extent.width;
    const linear_taps down = taps_at(draft->extent.height, result->extent.height, y);
    const bool *above = changed + down.index[0] * width, *below = changed + down.index[1] * width;
    if (!memchr(above, true, width) && !memchr(below, true, width))
        return;
    for (int x = 0; x < result->extent.width; x++) {
        const linear_taps across = taps_at(draft->extent.width, result->extent.width, x);
        const size_t left = across.index[0], right = across.index[1];
        if (above[left] || above[right] || below[left] || below[right])
            blend(result, (size_t)y * (size_t)result->extent.width + (size_t)x, draft, changed,
                  across, down);
    }
}

bool oct_frame_reuse(oct_frame *result, const oct_frame *refined, const oct_frame *before,
                     const oct_frame *after) {
    const size_t count = (size_t)after->extent.width * (size_t)after->extent.height;
    bool *changed = calloc(count, sizeof *changed);
    if (!changed)
        return false;
    size_t changed_count = 0;
    for (size_t i = 0; i < count; i++) {
        changed[i] = differs(before, after, i);
        changed_count += changed[i];
    }
    const bool is_reused = (double)changed_count <= MAX_CHANGED_SHARE * (double)count &&
                           oct_frame_copy(result, refined);
    for (int y = 0; is_reused && y < refined->extent.height; y++)
        blend_row(result, y, after, changed);
    free(changed);
    return is_reused;
}
