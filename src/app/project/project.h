// The editor's files: opening, saving, quitting and crash recovery, as a state machine that a
// window only displays. It sends commands, shows the question and the status, and gives answers.
//
// The interface thread calls all of these, and none waits for a scene to be read or written.
#ifndef OCT_APP_PROJECT_PROJECT_H
#define OCT_APP_PROJECT_PROJECT_H

#include "app/editor/editor.h"
#include "app/project/browser.h"
#include "app/project/settings.h"
#include "script/script.h"

typedef struct oct_project oct_project;

typedef struct oct_project_desc {
    oct_editor *editor;     // borrowed
    oct_settings *settings; // borrowed
    oct_wakeup wakeup;      // asks for oct_project_update. May be zeroed
    // Opened at once, and with no questions about meshes. NULL for an empty scene.
    const char *scene_path;
    // For all that is opened. Its warnings also get each message, on the interface thread.
    oct_open_options script;
} oct_project_desc;

// If an editor has crashed with unsaved work, the first question offers it. NULL on failure.
oct_project *oct_project_create(const oct_project_desc *desc, oct_error *error);
// Destroy it before the editor. It waits for a save. Unless the user has quit, unsaved work stays
// recoverable. Accepts NULL.
void oct_project_destroy(oct_project *project);

// Collects and starts file jobs. Call it each frame, after the frame's edits and oct_editor_update.
void oct_project_update(oct_project *project);

// ---- Commands. Each replaces a question that is open. With a NULL path they ask for one.

void oct_project_new(oct_project *project);
// Also for a recent file: see oct_settings_recent_file.
void oct_project_open(oct_project *project, const char *path);
void oct_project_reload(oct_project *project);
// Into new layers, as one undo step.
void oct_project_import(oct_project *project, const char *path);
// A drop is a call for each of its files, and then one to end it. One file is opened if the scene
// is new and untouched, and otherwise it asks whether to open or import. Several are imported.
void oct_project_drop(oct_project *project, const char *path);
void oct_project_end_drop(oct_project *project);
// Only an .octray file is saved in place. For any other it asks for a name.
void oct_project_save(oct_project *project);
void oct_project_save_as(oct_project *project, const char *path);
// In the format of the extension. Warnings name what that format cannot hold.
void oct_project_export(oct_project *project, const char *path);
// Offers the unsaved work of crashed editors again, or says that there is none.
void oct_project_offer_recovery(oct_project *project);
// See `has_quit`.
void oct_project_quit(oct_project *project);
// While a picture is being rendered to a file, quitting asks first.
void oct_project_set_rendering(oct_project *project, bool is_rendering);
// Stops the status's `task`, and what was to follow it.
void oct_project_cancel(oct_project *project);

// ---- Status. Borrowed pointers last until the next call that takes a non-const project.

typedef struct oct_project_status {
    const char *name; // the file's, or "Untitled". Like a path, it may not be UTF-8
    const char *path; // absolute; NULL if the scene has no file
    bool is_modified;
    // A load or a save, for its title and progress; or NULL. Imports are tasks of the editor.
    const oct_task *task;
    // Grows with each scene that replaces the last, which the camera should then frame.
    uint64_t scene_serial;
    bool is_reloaded;             // it came from the same file as the last: keep the camera
    uint64_t import_serial;       // grows with each import, which the camera should then show
    oct_box imported;             // the last one's bounds
    const char *recovery_problem; // why autosave is failing; or NULL
    double recovery_lag;          // the age in seconds of the oldest edit not yet autosaved; or 0
    bool has_quit;                // close the window
    const oct_error *start_error; // with has_quit: why the desc's scene failed to open; or NULL
} oct_project_status;

oct_project_status oct_project_get_status(const oct_project *project);

// Warnings from loads, saves and recovery, and what scripts printed, oldest first.
int oct_project_warning_count(const oct_project *project);
const char *oct_project_warning(const oct_project *project, int index);
void oct_project_clear_warnings(oct_project *project);

// ---- Questions. Every one is a title, a text and a row of buttons; three kinds have more.

typedef enum oct_question_kind {
    OCT_ASK_SAVE_CHANGES,
    OCT_ASK_REVERT,
    OCT_ASK_OVERWRITE,
    OCT_ASK_CHANGED_ON_DISK,
    OCT_ASK_OPEN_OR_IMPORT,
    OCT_ASK_IMPORT_SEVERAL,
    OCT_ASK_STOP_RENDERING,
    OCT_ASK_FAILURE,      // only gives the cause
    OCT_ASK_FILE,         // has `browser`
    OCT_ASK_MESH_OPTIONS, // has `mesh`
    OCT_ASK_RECOVER,      // has `offers`
} oct_question_kind;

typedef enum oct_answer {
    OCT_ANSWER_CANCEL, // also Escape; every question takes it
    OCT_ANSWER_YES,    // Save, Replace, Open, Import, Recover, Quit
    OCT_ANSWER_OTHER,  // Discard, Save As, or Import in place of Open
} oct_answer;

typedef struct oct_question_button {
    const char *label;
    oct_answer answer;
    bool is_destructive;
} oct_question_button;

// The unsaved work of an editor that crashed.
typedef struct oct_recovery_offer {
    const char *name;
    const char *path; // empty if the scene had no file
    int64_t time;     // of the last edit, in seconds since 1970
    uint64_t voxel_count;
    const char *damage; // what is wrong with it; or NULL
} oct_recovery_offer;

// The window changes only what is marked as edited.
typedef struct oct_question {
    oct_question_kind kind;
    uint64_t serial; // grows with each question
    char title[64], text[2048];
    int button_count;
    oct_question_button buttons[3]; // Enter presses the first

    oct_browser *browser;  // edited. OCT_ANSWER_YES submits it; a folder's name only enters that
    oct_mesh_options mesh; // edited: `resolution`, `fill`, and `up`, where 0 is the format's own
    const oct_recovery_offer *offers; // newest first
    int offer_count;
    int chosen_offer; // edited: the one to recover or discard
} oct_question;

// NULL if none is open.
oct_question *oct_project_question(oct_project *project);
void oct_project_answer(oct_project *project, oct_answer answer);

#endif
