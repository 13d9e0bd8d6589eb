#include "app/viewer/panels/file_request.h"

#include "os/file.h"

#include <unistd.h>

void oct_file_request_open(oct_file_request *request, oct_app *studio, const char *title,
                           const char *button, const oct_browser_desc *desc, oct_file_taker *take) {
    const char *near = request->take == take && request->path[0]
                           ? request->path
                           : oct_project_get_status(studio->project).path;
    char folder[PATH_MAX];
    oct_browser_desc placed = *desc;
    placed.folder = near ? folder : oct_settings_text(studio->settings, &oct_last_folder_key);
    if (near)
        snprintf(folder, sizeof folder, "%.*s", (int)(oct_path_name(near) - near), near);

    oct_file_request_close(request);
    oct_error error;
    request->choice = (oct_question){
        OCT_ASK_FILE, ++request->serial, .button_count = 2,
        .buttons = {{button, .answer = OCT_ANSWER_YES}, {"Cancel", .answer = OCT_ANSWER_CANCEL}},
        .browser = oct_browser_create(&placed, &error)};
    snprintf(request->choice.title, sizeof request->choice.title, "%s", title);
    request->take = take;
    if (!request->choice.browser)
        oct_editor_say(studio->editor, true, "%s", error.message);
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

// Whether there is nothing more to ask.
static bool submit(oct_file_request *request) {
    oct_browser *browser = request->choice.browser;
    if (!oct_browser_submit(browser, request->path))
        return false;
    if (!browser->is_for_writing)
        return true;
    if (!oct_file_check_writable(request->path, &browser->problem))
        return false;
    if (access(request->path, F_OK) == 0)
        ask_to_overwrite(request);
    return !request->is_asking_to_overwrite;
}

void oct_file_request_lay_out(oct_file_request *request, oct_panels *panels, oct_app *studio) {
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
        request->take(panels, studio, request->path, replaces);
    }
}
