#include "app/viewer/status.h"

#include "app/editor/inspector.h"
#include "app/editor/pick.h"
#include "app/editor/tools/tool.h"

#include <inttypes.h>
#include <stdio.h>

enum { PART_BYTES = 64 };

void oct_group_digits(uint64_t number, char text[OCT_COUNT_BYTES]) {
    char digits[24];
    const int count = snprintf(digits, sizeof digits, "%" PRIu64, number);
    for (int i = 0; i < count; i++) {
        if (i > 0 && (count - i) % 3 == 0)
            *text++ = ',';
        *text++ = digits[i];
    }
    *text = '\0';
}

static void describe_progress(const oct_app *app, char text[PART_BYTES]) {
    const oct_frame *frame = &app->frame;
    if (!frame->pixels || frame->failed)
        snprintf(text, PART_BYTES, "no picture");
    else if (frame->is_draft)
        snprintf(text, PART_BYTES, "draft at %d%%",
                 100 * frame->traced.height / app->window.height);
    else if (frame->is_final)
        snprintf(text, PART_BYTES, "%d samples in %.1f s", frame->samples, frame->seconds);
    else
        snprintf(text, PART_BYTES, "%d of %d samples", frame->samples,
                 oct_final_samples(frame->mode));
}

static void describe_hover(oct_pick pick, char text[OCT_STATUS_BYTES]) {
    const oct_point at = pick.kind == OCT_PICK_VOXEL ? pick.voxel : pick.front;
    char color[PART_BYTES] = "";
    if (pick.kind == OCT_PICK_VOXEL)
        snprintf(color, sizeof color, "   #%06" PRIx32, oct_value_color(pick.value));
    text[0] = '\0';
    if (pick.kind != OCT_PICK_NOTHING)
        snprintf(text, OCT_STATUS_BYTES, "%d, %d, %d%s", at.x, at.y, at.z, color);
}

static void describe_voxels(const oct_tree *tree, char text[OCT_STATUS_BYTES]) {
    const uint64_t count = oct_tree_voxel_count(tree);
    const oct_box box = oct_tree_bounds(tree);
    const oct_point sides = oct_point_minus(box.max, box.min);
    char digits[PART_BYTES], size[PART_BYTES] = "";
    oct_group_digits(count, digits);
    if (count > 1)
        snprintf(size, sizeof size, " in %d×%d×%d", sides.x, sides.y, sides.z);
    snprintf(text, OCT_STATUS_BYTES, "%s voxel%s%s", digits, count == 1 ? "" : "s", size);
}

static const char *hint_for(const oct_app *app) {
    if (app->input.is_flying)
        return "W, A, S, D, Q and E fly, faster with Shift. Drag to look around. Escape lands.";
    if (oct_editor_inspector(app->editor)->is_probing)
        return "Click to send a ray, then orbit to see the leaves that it crossed.";
    return oct_editor_settings(app->editor)->tool->hint;
}

void oct_status_of(const oct_app *app, oct_status *status) {
    const oct_project_status project = oct_project_get_status(app->project);
    snprintf(status->title, OCT_STATUS_BYTES, "%.255s%s", project.name,
             project.is_modified ? "*" : "");
    describe_hover(oct_editor_hover(app->editor), status->hover);
    describe_voxels(&oct_editor_scene(app->editor)->voxels, status->counts);
    char progress[PART_BYTES];
    describe_progress(app, progress);
    snprintf(status->picture, OCT_STATUS_BYTES, "%s  ·  %.0f ms", progress,
             1000 * app->draft_seconds);
    status->hint = hint_for(app);
}
