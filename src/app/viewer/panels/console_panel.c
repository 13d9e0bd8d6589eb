// The Lua console: its output, and a prompt.
#include "app/editor/commands/console.h"
#include "app/viewer/panels/state.h"
#include "os/stream.h"

static void lay_out_examples(oct_console_panel *panel) {
    static const char *const examples[] = {
        "box{ from = {0,0,0}, to = {16,16,8}, color = \"#c04020\" }",
        "sphere{ at = {8,8,8}, radius = 6, mode = \"carve\" }",
        "sun{ azimuth = 60, elevation = 20 }",
    };
    oct_form_note("Lua, as in scene scripts. Each line is one undo step, and Up recalls earlier "
                  "ones. Click an example:");
    oct_ui_push_font(OCT_FONT_MONO);
    for (int i = 0; i < OCT_COUNT_OF(examples); i++)
        if (oct_ui_selectable(examples[i])) {
            snprintf(panel->typed, sizeof panel->typed, "%s", examples[i]);
            panel->needs_focus = true;
        }
    oct_ui_pop_font();
}

static void lay_out_lines(oct_console_panel *panel, const oct_console_line *lines, size_t count) {
    const bool follows = oct_ui_is_scrolled_to_end() || panel->needs_scroll;
    panel->needs_scroll = false;
    oct_ui_push_font(OCT_FONT_MONO);
    for (size_t i = 0; i < count; i++) {
        const oct_console_kind kind = lines[i].kind;
        oct_ui_text(OCT_UI_ACCENT_LIGHT, kind == OCT_CONSOLE_INPUT ? ">" : " ");
        oct_ui_same_line(-1);
        oct_ui_paragraph(kind == OCT_CONSOLE_ERROR   ? OCT_UI_ERROR
                         : kind == OCT_CONSOLE_INPUT ? OCT_UI_DIM
                                                     : OCT_UI_TEXT,
                         lines[i].text);
    }
    oct_ui_pop_font();
    if (follows)
        oct_ui_scroll_here();
}

static void copy_lines(const oct_console_line *lines, size_t count) {
    oct_memory_stream text;
    if (!oct_memory_stream_open(&text, &(oct_error){0}))
        return;
    for (size_t i = 0; i < count; i++)
        fprintf(text.stream, "%s%s\n", lines[i].kind == OCT_CONSOLE_INPUT ? "> " : "",
                lines[i].text);
    if (oct_memory_stream_close(&text, &(oct_error){0}))
        oct_ui_copy_to_clipboard(text.bytes);
    free(text.bytes);
}

static const char *recall(void *user, int step) {
    oct_console_panel *panel = user;
    return oct_line_history_step(&panel->history, step, panel->typed);
}

// Returns whether Enter was pressed.
static bool lay_out_prompt(oct_console_panel *panel) {
    oct_ui_push_font(OCT_FONT_MONO);
    oct_ui_next_width(oct_ui_room().x - 2 * oct_ui_row_height() - oct_ui_px(16));
    const oct_ui_field field = {"A line of Lua",  .submits = true, .keeps_focus = true,
                                .recall = recall, .user = panel,   &panel->needs_focus};
    const bool is_entered =
        oct_ui_text_field("##prompt", panel->typed, sizeof panel->typed, &field);
    oct_ui_pop_font();
    return is_entered;
}

void oct_console_panel_lay_out(oct_panels *panels, oct_app *app) {
    oct_console_panel *panel = &panels->console;
    panel->needs_focus |= app->wants_console_focus;
    app->wants_console_focus = false;
    size_t count;
    const oct_console_line *lines = oct_editor_console(app->editor, &count);
    oct_ui_begin_child("lines", (oct_xy){0, -oct_ui_row_height() - oct_ui_px(8)}, OCT_UI_WELL);
    if (count > 0)
        lay_out_lines(panel, lines, count);
    else
        lay_out_examples(panel);
    oct_ui_end_child();

    const bool is_entered = lay_out_prompt(panel);
    oct_form_align_icons(2);
    if (oct_form_icon_button("Copy all", OCT_ICON_COPY, count > 0, NULL))
        copy_lines(lines, count);
    if (oct_form_icon_button("Clear", OCT_ICON_TRASH, count > 0, "Variables keep their values."))
        oct_editor_clear_console(app->editor);
    if (is_entered && panel->typed[0]) {
        oct_line_history_add(&panel->history, panel->typed);
        oct_editor_run_lua(app->editor, panel->typed);
        panel->typed[0] = 0;
        panel->needs_scroll = true;
    }
}
