#include "app/project/questions.h"

#include "app/project/paths.h"
#include "io/format.h"

#include <stdarg.h>

static const oct_text_key export_extension_key = {"files.export_extension", ".vox"};

static const char *const verbs[] = {
    [OCT_JOB_OPEN] = "Open",     [OCT_JOB_RECOVER] = "Recover", [OCT_JOB_SURVEY] = "Recover",
    [OCT_JOB_IMPORT] = "Import", [OCT_JOB_SAVE] = "Save",       [OCT_JOB_EXPORT] = "Export",
};

static const oct_question_button cancel = {"Cancel", OCT_ANSWER_CANCEL, false};

void oct_asker_close(oct_asker *asker) {
    oct_browser_destroy(asker->question.browser);
    asker->question = (oct_question){.serial = asker->question.serial};
    asker->is_open = false;
}

static OCT_PRINTF(4) void ask(oct_asker *asker, oct_question_kind kind, const char *title,
                              const char *format, ...) {
    oct_asker_close(asker);
    asker->is_open = true;
    oct_question *question = &asker->question;
    question->kind = kind;
    question->serial++;
    snprintf(question->title, sizeof question->title, "%s", title);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(question->text, sizeof question->text, format, arguments);
    va_end(arguments);
}

static void add(oct_asker *asker, oct_question_button button) {
    asker->question.buttons[asker->question.button_count++] = button;
}

static void set_subject(oct_asker *asker, oct_file_job_kind purpose, const char *path) {
    asker->purpose = purpose;
    snprintf(asker->path, sizeof asker->path, "%s", path);
}

void oct_ask_failure(oct_asker *asker, oct_file_job_kind purpose, const char *cause) {
    char title[32];
    snprintf(title, sizeof title, "%s failed", verbs[purpose]);
    ask(asker, OCT_ASK_FAILURE, title, "%s\n\nThe scene in the editor is unchanged%s.", cause,
        purpose == OCT_JOB_SAVE ? ", and not yet saved" : "");
    if (purpose == OCT_JOB_SAVE)
        add(asker, (oct_question_button){"Save as…", OCT_ANSWER_OTHER, false});
    add(asker, (oct_question_button){"Close", OCT_ANSWER_CANCEL, false});
}

void oct_ask_save_changes(oct_asker *asker, const oct_origin *origin) {
    ask(asker, OCT_ASK_SAVE_CHANGES, "Save changes?",
        "%s has changes that will be lost unless you save them.", oct_origin_name(origin));
    add(asker, (oct_question_button){"Save", OCT_ANSWER_YES, false});
    add(asker, (oct_question_button){"Discard", OCT_ANSWER_OTHER, true});
    add(asker, cancel);
}

// Where the answer destroys something, Enter cancels.
void oct_ask_revert(oct_asker *asker, const oct_origin *origin) {
    ask(asker, OCT_ASK_REVERT, "Reload the file?",
        "Reloading %s will lose the changes that you have not saved.", oct_origin_name(origin));
    add(asker, cancel);
    add(asker, (oct_question_button){"Reload", OCT_ANSWER_YES, true});
}

void oct_ask_changed_on_disk(oct_asker *asker, const oct_origin *origin) {
    ask(asker, OCT_ASK_CHANGED_ON_DISK, "The file has changed",
        "%s has been changed by something else since you opened or saved it. Replacing it will "
        "lose those changes.",
        oct_origin_name(origin));
    set_subject(asker, OCT_JOB_SAVE, origin->path);
    add(asker, (oct_question_button){"Save as…", OCT_ANSWER_OTHER, false});
    add(asker, (oct_question_button){"Replace", OCT_ANSWER_YES, true});
    add(asker, cancel);
}

void oct_ask_overwrite(oct_asker *asker, oct_file_job_kind purpose, const char *path,
                       const char *taken, const oct_origin *origin) {
    const bool is_lossy_copy =
        strcmp(taken, origin->path) == 0 && !oct_path_has_extension(taken, ".octray");
    ask(asker, OCT_ASK_OVERWRITE, "Replace the file?", "%s already exists.%s", taken,
        is_lossy_copy ? " This scene came from it, and the copy may not hold all that it does."
                      : "");
    set_subject(asker, purpose, path);
    add(asker, cancel);
    add(asker, (oct_question_button){"Replace", OCT_ANSWER_YES, true});
}

void oct_ask_open_or_import(oct_asker *asker, const char *path) {
    ask(asker, OCT_ASK_OPEN_OR_IMPORT, "Open or import?",
        "Open %s in place of this scene, or import it as new layers?", oct_path_name(path));
    set_subject(asker, OCT_JOB_OPEN, path);
    add(asker, (oct_question_button){"Open", OCT_ANSWER_YES, false});
    add(asker, (oct_question_button){"Import", OCT_ANSWER_OTHER, false});
    add(asker, cancel);
}

void oct_ask_import_several(oct_asker *asker, size_t count) {
    ask(asker, OCT_ASK_IMPORT_SEVERAL, "Import the files?",
        "Import these %zu files into the scene as new layers?", count);
    add(asker, (oct_question_button){"Import", OCT_ANSWER_YES, false});
    add(asker, cancel);
}

void oct_ask_stop_rendering(oct_asker *asker) {
    ask(asker, OCT_ASK_STOP_RENDERING, "Quit during the render?",
        "A picture is still being rendered, and will not be saved if you quit. Finish now, in the "
        "Render panel, saves it as it is.");
    add(asker, cancel);
    add(asker, (oct_question_button){"Quit", OCT_ANSWER_YES, true});
}

void oct_ask_mesh_options(oct_asker *asker, oct_file_job_kind purpose, const char *path,
                          const oct_mesh_options *mesh) {
    ask(asker, OCT_ASK_MESH_OPTIONS, "Mesh to voxels",
        "%s is a mesh. Choose how it becomes voxels.", oct_path_name(path));
    set_subject(asker, purpose, path);
    oct_mesh_options *shown = &asker->question.mesh;
    *shown = *mesh;
    shown->voxel_size = 0;
    shown->resolution = mesh->resolution ? mesh->resolution : OCT_DEFAULT_RESOLUTION;
    shown->fill = mesh->fill ? mesh->fill : OCT_FILL_SOLID;
    add(asker, (oct_question_button){verbs[purpose], OCT_ANSWER_YES, false});
    add(asker, cancel);
}

void oct_ask_recover(oct_asker *asker, const oct_claims *claims) {
    ask(asker, OCT_ASK_RECOVER, "Recover unsaved work?",
        "octray ended before this work was saved. What you leave for later is offered again at the "
        "next start.");
    for (size_t i = 0; i < claims->count; i++) {
        const oct_journal_summary *summary = &claims->items[i].summary;
        const oct_journal_label *label = &summary->label;
        asker->offers[i] = (oct_recovery_offer){
            summary->state_count > 0 ? oct_origin_name(&label->origin) : "Unreadable",
            label->origin.path, label->time, label->voxel_count,
            summary->damage.message[0] ? summary->damage.message : NULL};
    }
    asker->question.offers = asker->offers;
    asker->question.offer_count = (int)claims->count;
    add(asker, (oct_question_button){"Recover", OCT_ANSWER_YES, false});
    add(asker, (oct_question_button){"Discard", OCT_ANSWER_OTHER, true});
    add(asker, (oct_question_button){"Later", OCT_ANSWER_CANCEL, false});
}

// ---- The file dialog

#define VOXEL_FILES ".vox .bt .binvox .txt"
#define MESH_FILES ".obj .stl .ply .glb .gltf .fbx .dae .off .3mf .3ds"

static const oct_file_filter readable[] = {
    {"All scenes", ".octray .lua .png " VOXEL_FILES " " MESH_FILES},
    {"octray scenes (.octray)", ".octray"},
    {"Voxels (" VOXEL_FILES ")", VOXEL_FILES},
    {"Meshes", MESH_FILES},
    {"Scripts (.lua)", ".lua"},
    {"Height maps (.png)", ".png"},
    {"All files", NULL},
};

static int list_writable(oct_file_filter *filters, int most) {
    int count = 0;
    for (oct_format_summary format; count < most && oct_writable_format(count, &format); count++) {
        oct_file_filter *filter = &filters[count];
        snprintf(filter->title, sizeof filter->title, "%s (%s)", format.extension, format.title);
        filter->extensions = format.extension;
    }
    return count;
}

void oct_ask_file(oct_asker *asker, oct_file_job_kind purpose, const oct_origin *origin,
                  oct_settings *settings) {
    const bool is_save = purpose == OCT_JOB_SAVE;
    oct_browser_desc desc = {.is_for_writing = is_save || purpose == OCT_JOB_EXPORT,
                             .folder = oct_settings_text(settings, &oct_last_folder_key),
                             .filters = readable,
                             .filter_count = sizeof readable / sizeof *readable};
    char folder[OCT_MAX_PATH], name[OCT_MAX_PATH];
    oct_path_folder(folder, origin->path);
    if (origin->stamp.size > 0 && (is_save || !desc.folder[0]))
        desc.folder = folder;
    oct_file_filter writable[OCT_MAX_FILE_FILTERS];
    if (desc.is_for_writing) {
        const char *own = oct_origin_name(origin);
        snprintf(name, sizeof name, "%.*s%s", oct_stem_length(own), own,
                 is_save ? ".octray" : oct_settings_text(settings, &export_extension_key));
        desc.name = name;
        desc.filters = writable;
        desc.filter_count = list_writable(writable, is_save ? 1 : OCT_MAX_FILE_FILTERS);
    }
    oct_error error;
    oct_browser *browser = oct_browser_create(&desc, &error);
    if (!browser) {
        oct_ask_failure(asker, purpose, error.message);
        return;
    }
    const bool is_foreign = origin->path[0] && !oct_path_has_extension(origin->path, ".octray");
    ask(asker, OCT_ASK_FILE, is_save ? "Save as" : verbs[purpose], "%s",
        is_save && is_foreign
            ? "Only an .octray file holds all of a scene. To write another format, use Export."
            : "");
    asker->purpose = purpose;
    asker->question.browser = browser;
    add(asker, (oct_question_button){verbs[purpose], OCT_ANSWER_YES, false});
    add(asker, cancel);
}

void oct_remember_choice(oct_settings *settings, oct_file_job_kind purpose, const char *path) {
    char folder[OCT_MAX_PATH];
    oct_path_folder(folder, path);
    oct_settings_set_text(settings, &oct_last_folder_key, folder);
    const char *name = oct_path_name(path);
    if (purpose == OCT_JOB_EXPORT)
        oct_settings_set_text(settings, &export_extension_key, name + oct_stem_length(name));
}
