// The project's questions to the user: their wording, and their state while they are open.
#ifndef OCT_APP_PROJECT_QUESTIONS_H
#define OCT_APP_PROJECT_QUESTIONS_H

#include "app/project/file_job.h"
#include "app/project/project.h"

// The open question. Zeroed, there is none.
typedef struct oct_prompt {
    oct_question question;
    bool is_open;
    oct_file_job_kind purpose; // of a question about a file
    char path[OCT_MAX_PATH];   // of that file
    oct_recovery_offer offers[OCT_MAX_ORPHANS];
} oct_prompt;

void oct_prompt_close(oct_prompt *prompt);

// Each replaces the one that is open.
void oct_ask_failure(oct_prompt *prompt, oct_file_job_kind purpose, const char *cause);
void oct_ask_save_changes(oct_prompt *prompt, const oct_origin *origin);
void oct_ask_revert(oct_prompt *prompt, const oct_origin *origin);
void oct_ask_changed_on_disk(oct_prompt *prompt, const oct_origin *origin);
// `existing` is the file in the way: the path, or one that is written beside it.
void oct_ask_overwrite(oct_prompt *prompt, oct_file_job_kind purpose, const char *path,
                       const char *existing, const oct_origin *origin);
void oct_ask_open_or_import(oct_prompt *prompt, const char *path);
void oct_ask_import_several(oct_prompt *prompt, size_t count);
void oct_ask_stop_rendering(oct_prompt *prompt);
void oct_ask_mesh_options(oct_prompt *prompt, oct_file_job_kind purpose, const char *path,
                          const oct_mesh_options *mesh);
void oct_ask_file(oct_prompt *prompt, oct_file_job_kind purpose, const oct_origin *origin,
                  oct_settings *settings);
// Borrows the orphans.
void oct_ask_recover(oct_prompt *prompt, const oct_orphans *orphans);

// So that the next file dialog starts where this one ended.
void oct_remember_choice(oct_settings *settings, oct_file_job_kind purpose, const char *path);

#endif
