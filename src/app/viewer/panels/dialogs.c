#include "app/viewer/panels/dialogs.h"

#include "app/viewer/status.h"

#include <math.h>

// ---- Questions

static void lay_out_text(const oct_question *question) {
    const bool is_failure = question->kind == OCT_ASK_FAILURE;
    if (!question->text[0])
        return;
    if (is_failure || question->kind == OCT_ASK_OVERWRITE ||
        question->kind == OCT_ASK_CHANGED_ON_DISK) {
        const oct_rect rect = oct_ui_space((oct_xy){oct_ui_px(20), oct_ui_text_size("").y});
        oct_ui_draw_icon(rect, OCT_ICON_WARNING, is_failure ? OCT_UI_ERROR : OCT_UI_WARNING, "!");
        oct_ui_same_line(-1);
    }
    oct_ui_paragraph(OCT_UI_TEXT, question->text);
    oct_ui_space((oct_xy){0, oct_ui_px(2)});
}

static void lay_out_mesh_options(oct_mesh_options *mesh) {
    static const char *const fills[] = {"Solid", "Surface only"};
    static const char *const ups[] = {"As the format has it", "+X", "+Y", "+Z", "-X", "-Y", "-Z"};
    int resolution = mesh->resolution > 0 ? mesh->resolution : OCT_DEFAULT_RESOLUTION;
    oct_ui_property("Resolution");
    if (oct_ui_drag_int("##resolution", &resolution, 2, 1, OCT_MAX_RESOLUTION, "%d voxels")) {
        mesh->resolution = resolution;
        mesh->voxel_size = 0;
    }
    oct_ui_tooltip("Resolution", "Click to type", "Along the longest side.");
    int fill = mesh->fill == OCT_FILL_SURFACE, up = (int)mesh->up;
    if (oct_form_segments("Fill", &fill, fills, OCT_COUNT_OF(fills)))
        mesh->fill = fill ? OCT_FILL_SURFACE : OCT_FILL_SOLID;
    if (oct_form_combo("Up axis", &up, ups, OCT_COUNT_OF(ups),
                       "Change it if the model comes out on its side."))
        mesh->up = (oct_up)up;
}

static void describe_offer(const void *user, int index, oct_list_row *row) {
    const oct_recovery_offer *offer = &((const oct_question *)user)->offers[index];
    snprintf(row->name, sizeof row->name, "%s", offer->name);
    oct_date_text(row->detail, offer->time);
    row->icon = offer->damage ? OCT_ICON_WARNING : OCT_ICON_CUBE;
    row->icon_color = offer->damage ? OCT_UI_WARNING : 0;
}

static void lay_out_offers(oct_question_view *view, oct_question *question) {
    const int count = question->offer_count;
    int *chosen = &question->chosen_offer;
    *chosen += (*chosen < count - 1 && oct_ui_key_was_pressed(OCT_KEY_DOWN)) -
               (*chosen > 0 && oct_ui_key_was_pressed(OCT_KEY_UP));
    const oct_list list = {
        "offers",        count, *chosen, oct_list_height(count, 1, 5), .describe = describe_offer,
        .user = question};
    const oct_list_event event = oct_list_lay_out(&view->offers, &list);
    if (event.action == OCT_LIST_CHOOSE)
        *chosen = event.index;
    const oct_recovery_offer *offer = &question->offers[*chosen];
    char voxels[OCT_COUNT_BYTES], text[OCT_MAX_PATH + 64];
    oct_group_digits(offer->voxel_count, voxels);
    snprintf(text, sizeof text, "%s voxel%s, %s%s", voxels, offer->voxel_count == 1 ? "" : "s",
             offer->path[0] ? "from " : "never saved", offer->path);
    oct_form_note(text);
    if (offer->damage)
        oct_ui_paragraph(OCT_UI_WARNING, offer->damage);
}

// The first button is on the right. Of three, a destructive one is set apart on the left.
static bool lay_out_buttons(const oct_question *question, oct_answer *answer) {
    const oct_xy corner = oct_ui_cursor();
    float right = corner.x + oct_ui_room().x;
    bool is_answered = false;
    for (int i = 0; i < question->button_count; i++) {
        const oct_question_button *button = &question->buttons[i];
        const float width = fmaxf(oct_ui_px(88), oct_ui_text_size(button->label).x + oct_ui_px(28));
        const bool stands_apart = button->is_destructive && question->button_count > 2;
        oct_ui_set_cursor((oct_xy){stands_apart ? corner.x : right - width, corner.y});
        right -= stands_apart ? 0 : width + oct_ui_px(8);
        if (button->is_destructive ? oct_ui_danger_button(button->label, width)
                                   : oct_ui_button(button->label, width, i == 0)) {
            *answer = button->answer;
            is_answered = true;
        }
    }
    return is_answered;
}

bool oct_question_lay_out(oct_question_view *view, oct_question *question, oct_answer *answer) {
    const bool is_new = view->serial != question->serial, is_file = question->kind == OCT_ASK_FILE;
    if (is_new)
        *view = (oct_question_view){.serial = question->serial};
    const oct_xy size = {oct_ui_px(is_file ? 720 : 440), is_file ? oct_ui_px(500) : 0};
    // Enter and Escape go first to an open drop-down list, or to a number that is being typed.
    const bool has_keys =
        !is_new && !oct_ui_has_inner_popup() && (is_file || !oct_ui_is_any_item_active());
    if (!oct_ui_begin_dialog(question->title, size))
        return false;
    lay_out_text(question);
    bool is_submitted = has_keys && !is_file && oct_ui_key_was_pressed(OCT_KEY_ENTER);
    const bool is_cancelled =
        has_keys && !view->browser.is_naming_folder && oct_ui_key_was_pressed(OCT_KEY_ESCAPE);
    if (is_file)
        is_submitted = oct_browser_lay_out(&view->browser, question->browser);
    else if (question->kind == OCT_ASK_MESH_OPTIONS)
        lay_out_mesh_options(&question->mesh);
    else if (question->kind == OCT_ASK_RECOVER && question->offer_count > 0)
        lay_out_offers(view, question);

    oct_ui_space((oct_xy){0, oct_ui_px(4)});
    *answer = is_submitted ? question->buttons[0].answer : OCT_ANSWER_CANCEL;
    const bool is_answered = lay_out_buttons(question, answer) || is_submitted || is_cancelled;
    oct_ui_end_popup();
    return is_answered;
}

// ---- File requests

void oct_file_request_open(oct_file_request *request, oct_app *app, const char *title,
                           const char *button, const oct_browser_desc *desc,
                           oct_file_handler *on_chosen) {
    const char *near = request->on_chosen == on_chosen && request->path[0]
                           ? request->path
                           : oct_project_get_status(app->project).path;
    char folder[OCT_MAX_PATH];
    oct_browser_desc placed = *desc;
    placed.folder = near ? folder : oct_settings_text(app->settings, &oct_last_folder_key);
    if (near)
        snprintf(folder, sizeof folder, "%.*s", (int)(oct_path_name(near) - near), near);

    oct_file_request_close(request);
    oct_error error;
    request->choice = (oct_question){
        OCT_ASK_FILE, ++request->serial, .button_count = 2,
        .buttons = {{button, .answer = OCT_ANSWER_YES}, {"Cancel", .answer = OCT_ANSWER_CANCEL}},
        .browser = oct_browser_create(&placed, &error)};
    snprintf(request->choice.title, sizeof request->choice.title, "%s", title);
    request->on_chosen = on_chosen;
    if (!request->choice.browser)
        oct_editor_notify(app->editor, true, "%s", error.message);
}

void oct_file_request_close(oct_file_request *request) {
    oct_browser_destroy(request->choice.browser);
    request->choice.browser = NULL;
    request->is_asking_to_overwrite = false;
}

static void ask_to_overwrite(oct_file_request *request) {
    request->overwrite = (oct_question){
        OCT_ASK_OVERWRITE, ++request->serial, "Replace the file?", .button_count = 2,
        .buttons = {{"Cancel", .answer = OCT_ANSWER_CANCEL}, {"Replace", OCT_ANSWER_YES, true}}};
    snprintf(request->overwrite.text, sizeof request->overwrite.text,
             "%.1000s already exists. What it holds will be lost.", oct_path_name(request->path));
    request->is_asking_to_overwrite = true;
}

// Returns whether the path is final, with nothing more to ask.
static bool submit(oct_file_request *request) {
    oct_browser *browser = request->choice.browser;
    if (!oct_browser_submit(browser, request->path))
        return false;
    if (!browser->is_for_writing)
        return true;
    if (!oct_file_check_writable(request->path, &browser->problem))
        return false;
    if (oct_file_exists(oct_path_info(request->path)))
        ask_to_overwrite(request);
    return !request->is_asking_to_overwrite;
}

void oct_file_request_lay_out(oct_file_request *request, oct_panels *panels, oct_app *app) {
    const bool replaces = request->is_asking_to_overwrite;
    oct_answer answer;
    if (!request->choice.browser ||
        !oct_question_lay_out(&request->view, replaces ? &request->overwrite : &request->choice,
                              &answer))
        return;
    if (answer != OCT_ANSWER_YES && replaces) {
        request->is_asking_to_overwrite = false;
    } else if (answer != OCT_ANSWER_YES) {
        oct_file_request_close(request);
    } else if (replaces || submit(request)) {
        oct_file_request_close(request);
        request->on_chosen(panels, app, request->path, replaces);
    }
}
