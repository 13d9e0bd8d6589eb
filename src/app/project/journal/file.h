// The journals in the recovery folder. Each is locked for as long as an editor has it, so one that
// can be locked belongs to no living editor.
#ifndef OCT_APP_PROJECT_JOURNAL_FILE_H
#define OCT_APP_PROJECT_JOURNAL_FILE_H

#include "base/error.h"
#include "os/path.h"

enum { OCT_MAX_CLAIMS = 32 };

// Zeroed, it is none.
typedef struct oct_journal_file {
    char path[OCT_MAX_PATH];
    int descriptor; // for appending
} oct_journal_file;

static inline bool oct_journal_file_is_open(const oct_journal_file *file) {
    return file->path[0];
}

// An empty draft, which no editor will offer. The errors of both name the place.
bool oct_journal_file_create(oct_journal_file *draft, oct_error *error);
// Makes a draft a journal, at once in place of `old`, which it closes and which may be none.
bool oct_journal_file_publish(oct_journal_file *draft, oct_journal_file *old, oct_error *error);
// False if someone has deleted it.
bool oct_journal_file_is_in_place(const oct_journal_file *file);
// Both leave none, and accept none.
void oct_journal_file_close(oct_journal_file *file);
void oct_journal_file_remove(oct_journal_file *file);

// Locks the journals of dead editors, the latest first, and removes their drafts. Gives the count.
int oct_journal_files_claim(oct_journal_file claims[OCT_MAX_CLAIMS]);

#endif
