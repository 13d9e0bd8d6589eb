// The status bar: a hint, a message or progress on the left, and statistics on the right.
#include "app/viewer/chrome/chrome.h"
#include "app/viewer/status.h"

#include <math.h>
#include <stdio.h>

#define PROGRESS_DELAY 0.25 // seconds, so that short work does not flicker
#define NORMAL_LAG 2.0      // seconds that autosave may take before a warning shows

enum { MIN_TEXT_WIDTH = 360, STATISTIC_GAP = 22 }; // in points
enum { FEW_WARNINGS = 4 };

// Draws at the right of `rest` and shrinks that, unless too little would be left for the message.
// `min_width` keeps changing digits from moving their neighbors.
static void draw_statistic(oct_rect *rest, const char *text, oct_ui_color color, float min_width) {
    const float width = fmaxf(oct_ui_text_size(text).x, min_width);
    if (!*text || rest->width - width < oct_ui_px(MIN_TEXT_WIDTH))
        return;
    oct_ui_draw_text(*rest, 1, color, text);
    rest->width -= width + oct_ui_px(STATISTIC_GAP);
}

static void lay_out_warning_list(oct_project *project, oct_xy bottom_left) {
    oct_ui_next_popup_width(oct_ui_px(560));
    oct_ui_next_popup_above(bottom_left);
    if (!oct_ui_begin_popup("Warning list"))
        return;
    const int count = oct_project_warning_count(project);
    const bool scrolls = count > FEW_WARNINGS;
    if (scrolls)
        oct_ui_begin_child("List", (oct_xy){oct_ui_room().x, oct_ui_px(180)}, OCT_UI_WELL);
    for (int i = 0; i < count; i++)
        oct_ui_paragraph(OCT_UI_TEXT, oct_project_warning(project, i));
    if (scrolls)
        oct_ui_end_child();
    if (oct_ui_button("Clear", 0, false)) {
        oct_project_clear_warnings(project);
        oct_ui_close_popup();
    }
    oct_ui_end_popup();
}

static void lay_out_warnings(oct_project *project) {
    const int count = oct_project_warning_count(project);
    if (count == 0)
        return;
    char label[32];
    snprintf(label, sizeof label, "%d warning%s", count, count == 1 ? "" : "s");
    const float row = oct_ui_row_height();
    if (oct_ui_hot_spot("Warnings", (oct_xy){row + oct_ui_text_size(label).x, row}))
        oct_ui_open_popup("Warning list");
    const oct_rect rect = oct_ui_item_rect();
    const oct_ui_color color = oct_ui_item_is_hovered() ? OCT_UI_WHITE : OCT_UI_WARNING;
    oct_ui_draw_icon((oct_rect){rect.x, rect.y, row - oct_ui_px(6), row}, OCT_ICON_WARNING, color,
                     "!");
    oct_ui_draw_text(rect, 1, color, label);
    lay_out_warning_list(project, (oct_xy){rect.x, rect.y - oct_ui_px(6)});
    oct_ui_same_line(oct_ui_px(STATISTIC_GAP));
}

// Returns whether there is any to show.
static bool lay_out_progress(oct_app *app) {
    const oct_task *task = oct_app_task(app);
    if (!task)
        return false;
    if (oct_task_seconds(task) < PROGRESS_DELAY) {
        oct_ui_wake_in(PROGRESS_DELAY - oct_task_seconds(task));
        return false;
    }
    oct_ui_align_text();
    oct_ui_text(OCT_UI_TEXT, "%s", oct_task_title(task));
    oct_ui_same_line(oct_ui_px(10));
    oct_ui_progress((float)oct_task_progress(task), (oct_xy){oct_ui_px(120), oct_ui_row_height()});
    oct_ui_same_line(oct_ui_px(10));
    if (oct_ui_button("Cancel", 0, false))
        oct_app_cancel_task(app);
    return true;
}

static void lay_out_text(const char *text, oct_ui_color color, float width) {
    const oct_rect rect = oct_ui_space((oct_xy){fmaxf(width, 1), oct_ui_row_height()});
    oct_ui_draw_text(rect, 0, color, text);
    if (oct_ui_text_size(text).x > width && oct_ui_begin_tooltip()) {
        oct_ui_paragraph(color, text);
        oct_ui_end_tooltip();
    }
}

static bool is_recovery_late(const oct_project_status *project) {
    if (project->recovery_problem || project->recovery_lag == 0)
        return false;
    oct_ui_wake_in(fmax(NORMAL_LAG - project->recovery_lag, PROGRESS_DELAY));
    return project->recovery_lag > NORMAL_LAG;
}

void oct_lay_out_status(oct_app *app) {
    oct_status status;
    oct_status_of(app, &status);
    lay_out_warnings(app->project);
    const oct_xy corner = oct_ui_cursor();
    oct_rect rest = {corner.x, corner.y, oct_ui_room().x, oct_ui_row_height()};
    draw_statistic(&rest, status.picture, OCT_UI_DIM, oct_ui_px(190));
    draw_statistic(&rest, status.counts, OCT_UI_DIM, 0);
    const oct_editor_message *message = oct_app_message(app);
    if (!message || oct_ui_text_size(message->text).x < rest.width - oct_ui_px(170))
        draw_statistic(&rest, status.hover, OCT_UI_TEXT, 0);
    if (lay_out_progress(app))
        return;
    const oct_project_status project = oct_project_get_status(app->project);
    const char *problem = project.recovery_problem;
    if (*app->overlay->text)
        lay_out_text(app->overlay->text, OCT_UI_ACCENT_LIGHT, rest.width);
    else if (!(message && message->is_error) && is_recovery_late(&project))
        lay_out_text("Still writing the last edits for crash recovery…", OCT_UI_WARNING,
                     rest.width);
    else if (message)
        lay_out_text(message->text, message->is_error ? OCT_UI_ERROR : OCT_UI_TEXT, rest.width);
    else
        lay_out_text(problem ? problem : status.hint, problem ? OCT_UI_WARNING : OCT_UI_DIM,
                     rest.width);
}

void oct_draw_message(const oct_app *app, oct_rect viewport) {
    const oct_editor_message *message = oct_app_message(app);
    if (!message)
        return;
    const float row = oct_ui_row_height();
    const float width = fminf(oct_ui_text_size(message->text).x + row, viewport.width);
    const oct_rect backing = {viewport.x + floorf((viewport.width - width) / 2),
                              viewport.y + viewport.height - 1.5F * row, width, row};
    oct_ui_draw_rect(backing, oct_ui_with_alpha(OCT_UI_BAR, 0xE0), oct_ui_px(6), 0);
    oct_ui_draw_text(backing, 0.5F, message->is_error ? OCT_UI_ERROR : OCT_UI_TEXT, message->text);
}
