#include "app/viewer/panels/list_view.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct list_layout {
    oct_list_view *view;
    const oct_list *list;
    oct_xy top;
    bool has_field;
    oct_list_event event;
} list_layout;

static float row_height(void) {
    return oct_ui_row_height() + oct_ui_px(2);
}

float oct_list_height(int count, int min, int max) {
    // Half a row shows that there are more.
    const float rows = count > max ? (float)max + 0.5F : (float)(count < min ? min : count);
    return ceilf(rows * row_height()) + 2 * oct_ui_px(6);
}

// Converts a row's position on the screen to its index, or back.
static int flip_if_upside_down(const oct_list *list, int place) {
    return list->is_upside_down ? list->count - 1 - place : place;
}

void oct_list_start_renaming(oct_list_view *view, int index, const char *name) {
    view->is_renaming = view->needs_focus = true;
    view->renamed = index;
    snprintf(view->name, sizeof view->name, "%.*s", OCT_MAX_NAME_BYTES - 1, name);
}

static void lay_out_name_field(list_layout *state, const oct_list_row *row, oct_rect rect) {
    oct_list_view *view = state->view;
    oct_ui_set_cursor((oct_xy){rect.x, rect.y + oct_ui_px(1)});
    oct_ui_next_width(rect.width - oct_ui_px(1));
    oct_ui_text_field("##name", view->name, sizeof view->name,
                      &(oct_ui_field){.selects_all = true, .needs_focus = &view->needs_focus});
    state->has_field = true;
    if (view->needs_focus || oct_ui_item_is_active())
        return;
    view->is_renaming = false;
    if (oct_ui_item_was_released() && strcmp(view->name, row->name) != 0)
        state->event = (oct_list_event){OCT_LIST_RENAME, .index = view->renamed};
}

static void take_input(list_layout *state, int index, const oct_list_row *row, oct_rect rect) {
    oct_ui_set_cursor((oct_xy){rect.x, rect.y});
    const bool is_clicked = oct_ui_hot_spot("row", (oct_xy){rect.width, rect.height});
    const bool is_twice = oct_ui_item_was_double_clicked();
    state->view->is_second_click |= is_twice;
    if (is_twice && row->can_rename)
        oct_list_start_renaming(state->view, index, row->name);
    else if (is_twice || (is_clicked && !state->view->is_second_click))
        state->event = (oct_list_event){is_twice ? OCT_LIST_OPEN : OCT_LIST_CHOOSE, .index = index};
    else if (oct_ui_item_was_right_clicked())
        state->event = (oct_list_event){OCT_LIST_MENU, .index = index};
    if (state->list->can_reorder && oct_ui_item_is_active() && !is_twice) {
        state->view->is_dragging = true;
        state->view->dragged = index;
    }
}

static void draw_texts(const oct_list_row *row, oct_rect rect) {
    rect.width -= oct_ui_px(6);
    oct_ui_draw_text(rect, 1, row->is_dim ? OCT_UI_FAINT : OCT_UI_DIM, row->detail);
    if (row->detail[0])
        rect.width -= oct_ui_text_size(row->detail).x + oct_ui_px(10);
    oct_draw_fitted_text(rect, row->is_dim ? 0x80838DFFU : OCT_UI_TEXT, row->name, false);
}

static void lay_out_row(void *user, int place) {
    list_layout *state = user;
    const int index = flip_if_upside_down(state->list, place);
    oct_list_row row = {0};
    state->list->describe(state->list->user, index, &row);
    const oct_xy corner = oct_ui_cursor();
    const oct_rect whole = {corner.x, corner.y, oct_ui_room().x, row_height()};
    const oct_rect icon = {whole.x, whole.y, row.icon ? whole.height + oct_ui_px(4) : oct_ui_px(6),
                           whole.height};
    const oct_rect text = {whole.x + icon.width, whole.y, whole.width - icon.width, whole.height};
    const bool is_renamed = state->view->is_renaming && state->view->renamed == index;

    oct_ui_push_id(index);
    oct_ui_color icon_color = row.is_dim       ? OCT_UI_FAINT
                              : row.icon_color ? row.icon_color
                                               : OCT_UI_DIM;
    if (row.icon_tip) {
        if (oct_ui_hot_spot("icon", (oct_xy){icon.width, icon.height}))
            state->event = (oct_list_event){OCT_LIST_PRESS_ICON, .index = index};
        icon_color = oct_ui_item_is_hovered() ? OCT_UI_WHITE : icon_color;
        oct_ui_tooltip(row.icon_tip, NULL, NULL);
    }
    if (!is_renamed)
        take_input(state, index, &row, row.icon_tip ? text : whole);
    if (index == state->list->chosen || (!is_renamed && oct_ui_item_is_hovered()))
        oct_ui_draw_rect(whole, index == state->list->chosen ? OCT_UI_SELECTED : OCT_UI_PANEL,
                         oct_ui_px(4), 0);
    if (row.icon)
        oct_ui_draw_icon(icon, row.icon, icon_color, row.icon_tip ? row.icon_tip : "");
    if (is_renamed)
        lay_out_name_field(state, &row, text);
    else
        draw_texts(&row, text);
    oct_ui_pop_id();
    oct_ui_set_cursor((oct_xy){whole.x, whole.y + whole.height});
}

static void follow_drag(list_layout *state) {
    const oct_list *list = state->list;
    const float rows = floorf((oct_ui_pointer().y - state->top.y) / row_height());
    const int from = flip_if_upside_down(list, state->view->dragged),
              to = (int)fminf(fmaxf(rows, 0), (float)list->count - 1);
    state->view->is_dragging = oct_ui_is_pointer_down();
    if (to == from || state->view->is_renaming)
        return;
    const float y = state->top.y + (float)(to + (to > from)) * row_height() - oct_ui_px(1);
    oct_ui_draw_rect((oct_rect){state->top.x, y, oct_ui_room().x, oct_ui_px(2)},
                     OCT_UI_ACCENT_LIGHT, 0, 0);
    if (!state->view->is_dragging)
        state->event =
            (oct_list_event){OCT_LIST_MOVE, state->view->dragged, flip_if_upside_down(list, to)};
}

static void reveal_choice(const list_layout *state) {
    oct_list_view *view = state->view;
    const oct_list *list = state->list;
    if (view->revealed != list->chosen || view->revealed_count != list->count) {
        const int place = list->chosen < 0 ? 0 : flip_if_upside_down(list, list->chosen);
        oct_ui_reveal(state->top.y + (float)place * row_height(), row_height());
    }
    view->revealed = list->chosen;
    view->revealed_count = list->count;
}

oct_list_event oct_list_lay_out(oct_list_view *view, const oct_list *list) {
    oct_ui_begin_child(list->id, (oct_xy){0, list->height}, OCT_UI_WELL);
    list_layout state = {view, list, .top = oct_ui_cursor()};
    if (list->count == 0 && list->when_empty)
        oct_form_note(list->when_empty);
    oct_ui_rows(list->count, lay_out_row, &state);
    if (view->is_dragging)
        follow_drag(&state);
    view->is_renaming = view->is_renaming && (state.has_field || view->needs_focus);
    view->is_second_click = view->is_second_click && oct_ui_is_pointer_down();
    reveal_choice(&state);
    oct_ui_end_child();
    return state.event;
}
