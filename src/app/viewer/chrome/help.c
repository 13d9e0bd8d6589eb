// The help dialog: every action that has an input, in as many columns as fit.
#include "app/viewer/chrome/chrome.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { WIDTH = 1180, HEIGHT = 700, MIN_COLUMN = 250, LINE_HEIGHT = 20, GAP = 28 }; // in points

typedef struct help_column {
    oct_xy corner; // of the column
    float width, y;
} help_column;

static oct_rect next_line(help_column *at) {
    const oct_rect line = {at->corner.x, at->corner.y + at->y, at->width, oct_ui_px(LINE_HEIGHT)};
    at->y += line.height;
    return line;
}

// Adjacent rows with the same label make one entry, whose inputs wrap. Returns the next row.
static const oct_action *write_entry(help_column *at, const oct_action *first) {
    oct_rect line = next_line(at);
    oct_ui_draw_text(line, 0, OCT_UI_TEXT, first->label);
    const float room = at->width - oct_ui_text_size(first->label).x - oct_ui_px(12);
    char text[4 * OCT_INPUT_BYTES] = "";
    const oct_action *action = first;
    for (; action->label && strcmp(action->label, first->label) == 0; action++)
        for (const char *input = action->inputs; *input; input += strspn(input, ", ")) {
            const size_t kept = strlen(text), length = strcspn(input, ",");
            snprintf(text + kept, sizeof text - kept, "%s%.*s", kept ? ",  " : "", (int)length,
                     input);
            if (kept && oct_ui_text_size(text).x > room) {
                text[kept] = '\0';
                oct_ui_draw_text(line, 1, OCT_UI_ACCENT_LIGHT, text);
                line = next_line(at);
                snprintf(text, sizeof text, "%.*s", (int)length, input);
            }
            input += length;
        }
    oct_ui_draw_text(line, 1, OCT_UI_ACCENT_LIGHT, text);
    return action;
}

static void write_group(help_column *at, int group) {
    oct_ui_draw_bold_text(next_line(at), 0, OCT_UI_WHITE, oct_action_group_titles[group]);
    oct_ui_draw_rect((oct_rect){at->corner.x, at->corner.y + at->y + 1, at->width, 1},
                     OCT_UI_HOVERED, 0, 0);
    at->y += oct_ui_px(5);
    for (const oct_action *action = oct_actions_in(group); action->label;)
        action = action->inputs ? write_entry(at, action) : action + 1;
    at->y += oct_ui_px(14);
}

static void write_columns(void) {
    enum { MAX_COLUMNS = 4 };
    static const int order[OCT_GROUP_COUNT] = {
        OCT_GROUP_POINTER,   OCT_GROUP_TOOLS,   OCT_GROUP_VIEW,   OCT_GROUP_FILE, OCT_GROUP_EDIT,
        OCT_GROUP_SELECTION, OCT_GROUP_PICTURE, OCT_GROUP_FLIGHT, OCT_GROUP_HELP};
    const float gap = oct_ui_px(GAP), room = oct_ui_room().x + gap;
    const int count = (int)fminf(fmaxf(room / (oct_ui_px(MIN_COLUMN) + gap), 1), MAX_COLUMNS);
    const float pitch = floorf(room / (float)count);
    const oct_xy corner = oct_ui_cursor();
    help_column columns[MAX_COLUMNS];
    for (int i = 0; i < MAX_COLUMNS; i++)
        columns[i] = (help_column){{corner.x + (float)i * pitch, corner.y}, pitch - gap, 0};
    float height = 0;
    for (int i = 0; i < OCT_GROUP_COUNT; i++) {
        help_column *shortest = columns;
        for (help_column *column = columns; column < columns + count; column++)
            shortest = column->y < shortest->y ? column : shortest;
        write_group(shortest, order[i]);
        height = fmaxf(height, shortest->y);
    }
    oct_ui_space((oct_xy){1, height});
}

void oct_lay_out_help(oct_app *app) {
    if (!oct_ui_begin_dialog("Controls", (oct_xy){oct_ui_px(WIDTH), oct_ui_px(HEIGHT)}))
        return;
    oct_ui_begin_child("Columns", (oct_xy){0, -oct_ui_row_height() - oct_ui_px(8)}, 0);
    write_columns();
    oct_ui_end_child();
    const float button = oct_ui_px(90);
    oct_ui_space((oct_xy){oct_ui_room().x - button, 1});
    oct_ui_same_line(0);
    if (oct_ui_button("Close", button, true))
        app->shows_help = false;
    oct_ui_end_popup();
}
