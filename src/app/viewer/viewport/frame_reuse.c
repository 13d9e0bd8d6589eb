#include "app/viewer/viewport/frame_reuse.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// More than this is a change of light or of scene, which looks better in one piece.
#define MOST_CHANGED_SHARE 0.3

enum { UNSEEN_LEVELS = 3 };

static bool differs(const oct_frame *before, const oct_frame *after, size_t index) {
    for (int channel = 0; channel < 3; channel++)
        if (abs(before->pixels[index][channel] - after->pixels[index][channel]) > UNSEEN_LEVELS)
            return true;
    return fabsf(before->depths[index] - after->depths[index]) > 0.1F;
}

// The two pixels of a draft that one of a still picture lies between.
typedef struct between {
    size_t index[2];
    float share; // of the second
} between;

static between place_in(int draft_size, int still_size, int at) {
    const float place = ((float)at + 0.5F) * (float)draft_size / (float)still_size - 0.5F;
    const int first = place > 0 ? (int)place : 0, second = first + (first + 1 < draft_size);
    return (between){{(size_t)first, (size_t)second}, place > 0 ? place - (float)first : 0};
}

static void blend(oct_frame *spliced, size_t index, const oct_frame *draft, const bool *changed,
                  between across, between down) {
    float color[3] = {0}, share = 0, depth = 0;
    for (int corner = 0; corner < 4; corner++) {
        const int x = corner % 2, y = corner / 2;
        const size_t from = down.index[y] * (size_t)draft->extent.width + across.index[x];
        const float weight =
            (x ? across.share : 1 - across.share) * (y ? down.share : 1 - down.share);
        for (int channel = 0; channel < 3; channel++)
            color[channel] += weight * (float)draft->pixels[from][channel];
        share += changed[from] ? 2 * weight : 0;   // twice, to reach past the draft's jagged edges
        depth = fmaxf(depth, draft->depths[from]); // so that guides on a face stay in front
    }
    uint8_t *pixel = spliced->pixels[index];
    for (int channel = 0; channel < 3; channel++)
        pixel[channel] = (uint8_t)lroundf(
            (float)pixel[channel] + fminf(share, 1) * (color[channel] - (float)pixel[channel]));
    if (share >= 1)
        spliced->depths[index] = depth;
}

static void blend_row(oct_frame *spliced, int y, const oct_frame *draft, const bool *changed) {
    const size_t width = (size_t)draft->extent.width;
    const between down = place_in(draft->extent.height, spliced->extent.height, y);
    const bool *above = changed + down.index[0] * width, *below = changed + down.index[1] * width;
    if (!memchr(above, true, width) && !memchr(below, true, width))
        return;
    for (int x = 0; x < spliced->extent.width; x++) {
        const between across = place_in(draft->extent.width, spliced->extent.width, x);
        const size_t left = across.index[0], right = across.index[1];
        if (above[left] || above[right] || below[left] || below[right])
            blend(spliced, (size_t)y * (size_t)spliced->extent.width + (size_t)x, draft, changed,
                  across, down);
    }
}

bool oct_frame_reuse(oct_frame *spliced, const oct_frame *still, const oct_frame *before,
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
    const bool is_spliced = (double)changed_count <= MOST_CHANGED_SHARE * (double)count &&
                            oct_frame_copy(spliced, still);
    for (int y = 0; is_spliced && y < still->extent.height; y++)
        blend_row(spliced, y, after, changed);
    free(changed);
    return is_spliced;
}
