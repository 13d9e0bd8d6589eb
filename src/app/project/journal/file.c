#include "app/project/journal/file.h"

#include "base/strings.h"
#include "os/clock.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#define TEMPORARY ".partial"
#define JOURNAL ".journal"
_Static_assert(sizeof TEMPORARY == sizeof JOURNAL, "one takes the other's place in a path");

static const char recovery_folder[] = "octray/recovery";

bool oct_journal_file_is_in_place(const oct_journal_file *file) {
    return oct_is_same_file(oct_handle_info(file->handle), oct_path_info(file->path));
}

bool oct_journal_file_create(oct_journal_file *temporary, oct_error *error) {
    *temporary = (oct_journal_file){0};
    char folder[OCT_MAX_PATH], name[64];
    oct_format_time(name, sizeof name, "%Y%m%d-%H%M%S-XXXXXX" TEMPORARY, time(NULL), false);
    oct_journal_file made;
    if (!oct_user_path(folder, OCT_USER_STATE, recovery_folder, error) ||
        !oct_make_folders(folder, true, error) || !oct_path_join(made.path, folder, name, error))
        return false;
    if (!oct_handle_create_unique(&made.handle, made.path, error))
        return oct_fail_in(error, "%s", folder);
    // An editor that starts just now may remove it first. Then publishing fails, and is retried.
    if (!oct_handle_lock(made.handle, 0, error)) {
        oct_journal_file_remove(&made);
        return oct_fail_in(error, "%s", folder);
    }
    *temporary = made;
    return true;
}

bool oct_journal_file_publish(oct_journal_file *temporary, oct_journal_file *old,
                              oct_error *error) {
    char path[OCT_MAX_PATH];
    memcpy(path, oct_journal_file_is_open(old) ? old->path : temporary->path, sizeof path);
    memcpy(path + strlen(path) - strlen(JOURNAL), JOURNAL, sizeof JOURNAL);
    if (!oct_file_rename(temporary->path, path, error))
        return false;
    memcpy(temporary->path, path, sizeof path);
    oct_journal_file_close(old);
    return true;
}

void oct_journal_file_close(oct_journal_file *file) {
    if (!oct_journal_file_is_open(file))
        return;
    oct_handle_unlock_and_close(&file->handle);
    file->path[0] = 0;
}

void oct_journal_file_remove(oct_journal_file *file) {
    if (oct_journal_file_is_open(file))
        oct_file_remove(file->path);
    oct_journal_file_close(file);
}

// Its editor may have replaced it, and let go of the old one, since it was opened.
static bool try_lock(const oct_journal_file *file) {
    return oct_handle_lock(file->handle, 0, &(oct_error){0}) && oct_journal_file_is_in_place(file);
}

bool oct_journal_await_orphan(void *locked, const oct_context *context, oct_error *error) {
    const oct_journal_files *files = locked;
    const double deadline = oct_seconds() + 10;
    for (; oct_seconds() < deadline && !oct_is_cancelled(context); oct_sleep(0.02))
        for (size_t i = 0; i < files->count; i++)
            if (try_lock(&files->items[i]))
                return true;
    return oct_fail(error, OCTRAY_NOT_FOUND, "no other editor has ended");
}

static bool lock_orphan(oct_journal_file *file, const char *folder, const char *name,
                        oct_journal_files *locked) {
    oct_error ignored;
    if (!oct_path_join(file->path, folder, name, &ignored) ||
        oct_path_info(file->path).kind != OCT_FILE_REGULAR)
        return false;
    // Work on a disk that has turned read-only can still be recovered.
    if (!oct_handle_open(&file->handle, file->path, OCT_OPEN_APPEND, &ignored) &&
        !oct_handle_open(&file->handle, file->path, OCT_OPEN_READ, &ignored))
        return false;
    if (try_lock(file))
        return true;
    if (!locked || locked->count == OCT_MAX_ORPHANS || !OCT_LIST_ADD(locked, *file))
        oct_journal_file_close(file);
    return false;
}

// Names start with the time.
static int compare_latest_first(const void *a, const void *b) {
    return strcmp(*(char *const *)b, *(char *const *)a);
}

int oct_journal_lock_orphans(oct_journal_file orphans[OCT_MAX_ORPHANS], oct_journal_files *locked) {
    char folder[OCT_MAX_PATH];
    oct_folder_listing listing;
    oct_error ignored;
    if (!oct_user_path(folder, OCT_USER_STATE, recovery_folder, &ignored) ||
        !oct_folder_open(&listing, folder, &ignored))
        return 0;
    OCT_LIST(char *) names = {0};
    while (oct_folder_next(&listing)) {
        char *name = oct_strdup(listing.name);
        if (name && !OCT_LIST_ADD(&names, name))
            free(name);
    }
    oct_folder_close(&listing);
    if (names.count > 0)
        qsort((void *)names.items, names.count, sizeof *names.items, compare_latest_first);

    int count = 0;
    for (size_t i = 0; i < names.count; i++) {
        char *name = names.items[i];
        oct_journal_file file;
        if (oct_path_has_extension(name, TEMPORARY) && lock_orphan(&file, folder, name, NULL))
            oct_journal_file_remove(&file);
        else if (oct_path_has_extension(name, JOURNAL) && count < OCT_MAX_ORPHANS &&
                 lock_orphan(&file, folder, name, locked))
            orphans[count++] = file;
        free(name);
    }
    free((void *)names.items);
    return count;
}
