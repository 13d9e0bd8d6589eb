#include "app/project/questions.h"

#include "io/format.h"

#include <stdarg.h>

static const oct_text_key export_extension_key = {"files.export_extension", ".vox"};

static const char *const verbs[] = {
    [OCT_JOB_OPEN] = "Open",     [OCT_JOB_RECOVER] = "Recover", [OCT_JOB_SCAN] = "Recover",
    [OCT_JOB_IMPORT] = "Import", [OCT_JOB_SAVE] = "Save",       [OCT_JOB_EXPORT] = "Export",
};

static const oct_question_button cancel = {"Cancel", OCT_ANSWER_CANCEL, false};

void oct_prompt_close(oct_prompt *prompt) {
    oct_browser_destroy(prompt->question.browser);
    prompt->question = (oct_question){.serial = prompt->question.serial};
    prompt->is_open = false;
}

static OCT_PRINTF(4) void ask(oct_prompt *prompt, oct_question_kind kind, const char *title,
                              const char *format, ...) {
    oct_prompt_close(prompt);
    prompt->is_open = true;
    oct_question *question = &prompt->question;
    question->kind = kind;
    question->serial++;
    snprintf(question->title, sizeof question->title, "%s", title);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(question->text, sizeof question->text, format, arguments);
    va_end(arguments);
}

static void add_button(oct_prompt *prompt, oct_question_button button) {
    prompt->question.buttons[prompt->question.button_count++] = button;
}

static void set_subject(oct_prompt *prompt, oct_file_job_kind purpose, const char *path) {
    prompt->purpose = purpose;
    snprintf(prompt->path, sizeof prompt->path, "%s", path);
}

void oct_ask_failure(oct_prompt *prompt, oct_file_job_kind purpose, const char *cause) {
    char title[32];
    snprintf(title, sizeof title, "%s failed", verbs[purpose]);
    ask(prompt, OCT_ASK_FAILURE, title, "%s\n\nThe scene in the editor is unchanged%s.", cause,
        purpose == OCT_JOB_SAVE ? ", and not yet saved" : "");
    if (purpose == OCT_JOB_SAVE)
        add_button(prompt, (oct_question_button){"Save as…", OCT_ANSWER_OTHER, false});
    add_button(prompt, (oct_question_button){"Close", OCT_ANSWER_CANCEL, false});
}

void oct_ask_save_changes(oct_prompt *prompt, const oct_origin *origin) {
    ask(prompt, OCT_ASK_SAVE_CHANGES, "Save changes?",
        "%s has changes that will be lost unless you save them.", oct_origin_name(origin));
    add_button(prompt, (oct_question_button){"Save", OCT_ANSWER_YES, false});
    add_button(prompt, (oct_question_button){"Discard", OCT_ANSWER_OTHER, true});
    add_button(prompt, cancel);
}

// Where the answer destroys something, Enter cancels.
void oct_ask_revert(oct_prompt *prompt, const oct_origin *origin) {
    ask(prompt, OCT_ASK_REVERT, "Reload the file?",
        "Reloading %s will lose the changes that you have not saved.", oct_origin_name(origin));
    add_button(prompt, cancel);
    add_button(prompt, (oct_question_button){"Reload", OCT_ANSWER_YES, true});
}

void oct_ask_changed_on_disk(oct_prompt *prompt, const oct_origin *origin) {
    ask(prompt, OCT_ASK_CHANGED_ON_DISK, "The file has changed",
        "%s has been changed by something else since you opened or saved it. Replacing it will "
        "lose those changes.",
        oct_origin_name(origin));
    set_subject(prompt, OCT_JOB_SAVE, origin->path);
    add_button(prompt, (oct_question_button){"Save as…", OCT_ANSWER_OTHER, false});
    add_button(prompt, (oct_question_button){"Replace", OCT_ANSWER_YES, true});
    add_button(prompt, cancel);
}

void oct_ask_overwrite(oct_prompt *prompt, oct_file_job_kind purpose, const char *path,
                       const char *existing, const oct_origin *origin) {
    const bool is_lossy_copy =
        strcmp(existing, origin->path) == 0 && !oct_path_has_extension(existing, ".octray");
    ask(prompt, OCT_ASK_OVERWRITE, "Replace the file?", "%s already exists.%s", existing,
        is_lossy_copy ? " This scene came from it, and the copy may not hold all that it does."
                      : "");
    set_subject(prompt, purpose, path);
    add_button(prompt, cancel);
    add_button(prompt, (oct_question_button){"Replace", OCT_ANSWER_YES, true});
}

void oct_ask_open_or_import(oct_prompt *prompt, const char *path) {
    ask(prompt, OCT_ASK_OPEN_OR_IMPORT, "Open or import?",
        "Open %s in place of this scene, or import it as new layers?", oct_path_name(path));
    set_subject(prompt, OCT_JOB_OPEN, path);
    add_button(prompt, (oct_question_button){"Open", OCT_ANSWER_YES, false});
    add_button(prompt, (oct_question_button){"Import", OCT_ANSWER_OTHER, false});
    add_button(prompt, cancel);
}

void oct_ask_import_several(oct_prompt *prompt, size_t count) {
    ask(prompt, OCT_ASK_IMPORT_SEVERAL, "Import the files?",
        "Import these %zu files into the scene as new layers?", count);
    add_button(prompt, (oct_question_button){"Import", OCT_ANSWER_YES, false});
    add_button(prompt, cancel);
}

void oct_ask_stop_rendering(oct_prompt *prompt) {
    ask(prompt, OCT_ASK_STOP_RENDERING, "Quit during the render?",
        "A picture is still being rendered, and will not be saved if you quit. Finish now, in the "
        "Render panel, saves it as it is.");
    add_button(prompt, cancel);
    add_button(prompt, (oct_question_button){"Quit", OCT_ANSWER_YES, true});
}

void oct_ask_mesh_options(oct_prompt *prompt, oct_file_job_kind purpose, const char *path,
                          const oct_mesh_options *mesh) {
    ask(prompt, OCT_ASK_MESH_OPTIONS, "Mesh to voxels",
        "%s is a mesh. Choose how it becomes voxels.", oct_path_name(path));
    set_subject(prompt, purpose, path);
    oct_mesh_options *shown = &prompt->question.mesh;
    *shown = *mesh;
    shown->voxel_size = 0;
    shown->resolution = mesh->resolution ? mesh->resolution : OCT_DEFAULT_RESOLUTION;
    shown->fill = mesh->fill ? mesh->fill : OCT_FILL_SOLID;
    add_button(prompt, (oct_question_button){verbs[purpose], OCT_ANSWER_YES, false});
    add_button(prompt, cancel);
}

void oct_ask_recover(oct_prompt *prompt, const oct_orphans *orphans) {
    ask(prompt, OCT_ASK_RECOVER, "Recover unsaved work?",
        "octray ended before this work was saved. What you leave for later is offered again at the "
        "next start.");
    for (size_t i = 0; i < orphans->count; i++) {
        const oct_journal_summary *summary = &orphans->items[i].summary;
        const oct_journal_header *header = &summary->header;
        prompt->offers[i] = (oct_recovery_offer){
            summary->state_count > 0 ? oct_origin_name(&header->origin) : "Unreadable",
            header->origin.path, header->time, header->voxel_count,
            summary->damage.code != OCTRAY_OK ? summary->damage.message : NULL};
    }
    prompt->question.offers = prompt->offers;
    prompt->question.offer_count = (int)orphans->count;
    add_button(prompt, (oct_question_button){"Recover", OCT_ANSWER_YES, false});
    add_button(prompt, (oct_question_button){"Discard", OCT_ANSWER_OTHER, true});
    add_button(prompt, (oct_question_button){"Later", OCT_ANSWER_CANCEL, false});
}

// ---- The file dialog

static int list_readable(oct_file_filter *filters) {
    const struct {
        const char *title, *extra_extensions;
        oct_format_group groups;
        bool shows_extensions;
    } rows[] = {
        {"All scenes", " .lua", OCT_ALL_FORMATS, false},
        {"octray scenes", "", OCT_NATIVE_FORMATS, true},
        {"Voxels", "", OCT_VOXEL_FORMATS, true},
        {"Meshes", "", OCT_MESH_FORMATS, false},
        {"Scripts", ".lua", 0, true},
        {"Height maps", "", OCT_IMAGE_FORMATS, true},
        {"All files", "", 0, false},
    };
    const int count = sizeof rows / sizeof *rows;
    for (int i = 0; i < count; i++) {
        oct_file_filter *filter = &filters[i];
        snprintf(filter->extensions, sizeof filter->extensions, "%s%s",
                 oct_list_extensions(rows[i].groups).text, rows[i].extra_extensions);
        snprintf(filter->title, sizeof filter->title,
                 rows[i].shows_extensions ? "%s (%.80s)" : "%s", rows[i].title, filter->extensions);
    }
    return count;
}

static int list_writable(oct_file_filter *filters, int max_count) {
    int count = 0;
    for (const oct_format *const *each = oct_formats; *each && count < max_count; each++) {
        if (!(*each)->write)
            continue;
        oct_file_filter *filter = &filters[count++];
        snprintf(filter->title, sizeof filter->title, "%s (%s)", (*each)->extensions,
                 (*each)->title);
        snprintf(filter->extensions, sizeof filter->extensions, "%s", (*each)->extensions);
    }
    return count;
}

void oct_ask_file(oct_prompt *prompt, oct_file_job_kind purpose, const oct_origin *origin,
                  oct_settings *settings) {
    const bool is_save = purpose == OCT_JOB_SAVE;
    oct_file_filter filters[OCT_MAX_FILE_FILTERS];
    oct_browser_desc desc = {.is_for_writing = is_save || purpose == OCT_JOB_EXPORT,
                             .folder = oct_settings_text(settings, &oct_last_folder_key),
                             .filters = filters,
                             .filter_count = list_readable(filters)};
    char folder[OCT_MAX_PATH], name[OCT_MAX_PATH];
    oct_path_folder(folder, origin->path);
    if (origin->stamp.size > 0 && (is_save || !desc.folder[0]))
        desc.folder = folder;
    if (desc.is_for_writing) {
        const char *own = oct_origin_name(origin);
        snprintf(name, sizeof name, "%.*s%s", oct_stem_length(own), own,
                 is_save ? ".octray" : oct_settings_text(settings, &export_extension_key));
        desc.name = name;
        desc.filter_count = list_writable(filters, is_save ? 1 : OCT_MAX_FILE_FILTERS);
    }
    oct_error error;
    oct_browser *browser = oct_browser_create(&desc, &error);
    if (!browser) {
        oct_ask_failure(prompt, purpose, error.message);
        return;
    }
    const bool is_foreign = origin->path[0] && !oct_path_has_extension(origin->path, ".octray");
    ask(prompt, OCT_ASK_FILE, is_save ? "Save as" : verbs[purpose], "%s",
        is_save && is_foreign
            ? "Only an .octray file holds all of a scene. To write another format, use Export."
            : "");
    prompt->purpose = purpose;
    prompt->question.browser = browser;
    add_button(prompt, (oct_question_button){verbs[purpose], OCT_ANSWER_YES, false});
    add_button(prompt, cancel);
}

void oct_remember_choice(oct_settings *settings, oct_file_job_kind purpose, const char *path) {
    char folder[OCT_MAX_PATH];
    oct_path_folder(folder, path);
    oct_settings_set_text(settings, &oct_last_folder_key, folder);
    const char *name = oct_path_name(path);
    if (purpose == OCT_JOB_EXPORT)
        oct_settings_set_text(settings, &export_extension_key, name + oct_stem_length(name));
}
