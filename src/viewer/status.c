#include "viewer/status.h"

#include <inttypes.h>
#include <stdio.h>

#define DOT "  ·  "

enum { PART_BYTES = 64 };

static const char *const mode_titles[OCT_MODE_COUNT] = {
    [OCT_MODE_PATH] = "path traced", [OCT_MODE_PREVIEW] = "preview", [OCT_MODE_ALBEDO] = "albedo",
    [OCT_MODE_NORMAL] = "normal",    [OCT_MODE_DEPTH] = "depth",     [OCT_MODE_STEPS] = "steps",
};

static void group_digits(uint64_t number, char text[PART_BYTES]) {
    char digits[24];
    const int count = snprintf(digits, sizeof digits, "%" PRIu64, number);
    for (int i = 0; i < count; i++) {
        if (i > 0 && (count - i) % 3 == 0)
            *text++ = ',';
        *text++ = digits[i];
    }
    *text = '\0';
}

static void describe_progress(const oct_session *session, char text[PART_BYTES]) {
    const oct_frame *frame = &session->frame;
    if (!frame->pixels || frame->failed)
        snprintf(text, PART_BYTES, "no picture");
    else if (frame->is_draft)
        snprintf(text, PART_BYTES, "draft at %d%%",
                 100 * frame->extent.height / session->window.height);
    else if (frame->is_final)
        snprintf(text, PART_BYTES, "%d samples in %.1f s", frame->samples, frame->seconds);
    else
        snprintf(text, PART_BYTES, "%d of %d samples", frame->samples,
                 oct_final_samples(frame->mode));
}

void oct_status_line(const oct_session *session, char text[OCT_STATUS_BYTES]) {
    const uint64_t voxel_count = oct_tree_voxel_count(&session->document->scene->voxels);
    char voxels[PART_BYTES], progress[PART_BYTES];
    group_digits(voxel_count, voxels);
    describe_progress(session, progress);
    snprintf(
        text, OCT_STATUS_BYTES, "%.255s" DOT "%s voxel%s" DOT "%s%s" DOT "%s" DOT "%.0f ms a frame",
        oct_session_name(session), voxels, voxel_count == 1 ? "" : "s", mode_titles[session->mode],
        session->orbit.camera.is_orthographic ? ", orthographic" : "", progress,
        1000 * session->draft_seconds);
}
